// The arguments of one problem of a group, as an object that the user may change between runs.
import { checkObject, checkSize } from '../checks.js';
import type { Layout } from '../matmul/geometry.js';
import { auxLayoutOf, biasTypeOf, makeProblem } from '../matmul/problem.js';
import type { DataType, Epilogue, Operand, Scalar, Transpose } from '../types.js';
import { checkDataType, checkEpilogue, layoutFor, type Member } from './members.js';

/** C's `UserArguments`. A stride that ends in 1 is a leading dimension; one in 2, the batch's. */
export interface UserArguments {
  m: number;
  n: number;
  k: number;
  batch: number;
  a: Operand | null;
  b: Operand | null;
  c: Operand | null;
  d: Operand;
  strideA1: number;
  strideA2: number;
  strideB1: number;
  strideB2: number;
  strideC1: number;
  strideC2: number;
  strideD1: number;
  strideD2: number;
  alpha: Scalar;
  beta: Scalar;
  bias: Operand | null;
  biasType: DataType;
  /** The aux matrix. */
  e: Operand | null;
  strideE1: number;
  strideE2: number;
  epilogue: Epilogue;
  /**
   * An `i32` array of the m, n and k to use, read in stream order, so that earlier work can set
   * them. The fields `m`, `n` and `k` are then their limits, for which the arrays are checked.
   */
  deviceSizes: Operand | null;
}

export function userArgumentsOf({ problem, operands }: Member): UserArguments {
  const { desc, a, b, c, d, m, n, k } = problem;
  const strides = Object.entries({ A: a, B: b, C: c, D: d, E: auxLayoutOf(problem) }).flatMap(
    ([name, x]) => [
      [`stride${name}1`, x.ld],
      [`stride${name}2`, x.stridedBatchOffset],
    ],
  );
  return {
    m,
    n,
    k,
    batch: d.batchCount,
    a: operands.a ?? null,
    b: operands.b ?? null,
    c: operands.c ?? null,
    d: operands.d,
    ...Object.fromEntries(strides),
    alpha: operands.alpha,
    beta: operands.beta,
    bias: desc.bias,
    biasType: biasTypeOf(problem),
    e: desc.aux,
    epilogue: desc.epilogue,
    deviceSizes: null,
  };
}

/** The member with the user's arguments in place of its own. Types, orders and scales stay. */
export function withUserArguments(
  caller: string,
  name: string,
  member: Member,
  given: unknown,
): Member {
  const user = checkObject(caller, name, given) as UserArguments;
  const size = (field: keyof UserArguments) => checkSize(caller, `${name}.${field}`, user[field]);
  const [m, n, k, batch] = [size('m'), size('n'), size('k'), size('batch')];
  const layout = (
    which: 'A' | 'B' | 'C' | 'D',
    old: Layout,
    op: Transpose,
    rows: number,
    cols: number,
  ): Layout => ({
    ...layoutFor(old.type, op, rows, cols, batch),
    order: old.order,
    ld: size(`stride${which}1`),
    stridedBatchOffset: size(`stride${which}2`),
  });
  const old = member.problem;
  const desc = {
    ...old.desc,
    epilogue: checkEpilogue(caller, `${name}.epilogue`, user.epilogue),
    bias: user.bias,
    biasType: checkDataType(caller, `${name}.biasType`, user.biasType),
    aux: user.e,
    auxLd: size('strideE1'),
    auxBatchStride: size('strideE2'),
  };
  const problem = makeProblem(
    `${caller}, ${name}`,
    desc,
    layout('A', old.a, desc.transA, m, k),
    layout('B', old.b, desc.transB, k, n),
    layout('C', old.c, 'N', m, n),
    layout('D', old.d, 'N', m, n),
  );
  const { alpha, beta, a, b, c, d, deviceSizes } = user;
  return { problem, operands: { ...member.operands, alpha, beta, a, b, c, d, deviceSizes } };
}
