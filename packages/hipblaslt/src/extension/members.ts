// The forms in which the extension API takes a problem, each turned into a Member.
import { checkObject, checkSize, oneOf, optional } from '../checks.js';
import {
  checkComputeType,
  checkTranspose,
  type MatmulDesc,
  matmulDescCreate,
  matmulDescs,
} from '../descriptors/matmul-desc.js';
import type { MatrixLayout } from '../descriptors/matrix-layout.js';
import { HipblasltError } from '../errors.js';
import type { Layout } from '../matmul/geometry.js';
import { inPointerMode, type Operands } from '../matmul/matmul-call.js';
import { makeProblem, type Problem, readProblem } from '../matmul/problem.js';
import {
  type ComputeType,
  type DataType,
  dataTypes,
  type Epilogue,
  epilogues,
  type Operand,
  type Scalar,
  type Transpose,
} from '../types.js';

/** The transposes and types of a problem. */
export interface GemmProblemType {
  opA: Transpose;
  opB: Transpose;
  typeA: DataType;
  typeB: DataType;
  typeC: DataType;
  typeD: DataType;
  typeCompute: ComputeType;
}

/** The epilogue of a problem, with the defaults of a matmul descriptor. */
export interface GemmEpilogue {
  mode?: Epilogue;
  biasDataType?: DataType | null;
  auxLd?: number;
  auxStride?: number;
}

/** The arrays and scalars of a problem. A scalar may be on the host or on the device. */
export interface GemmInputs {
  a?: Operand | null;
  b?: Operand | null;
  c?: Operand | null;
  d: Operand;
  alpha: Scalar;
  beta: Scalar;
  bias?: Operand | null;
  scaleA?: Scalar | null;
  scaleB?: Scalar | null;
  scaleC?: Scalar | null;
  scaleD?: Scalar | null;
  scaleAux?: Scalar | null;
  /** Multiplies alpha: an element for each row of D. */
  scaleAlphaVec?: Operand | null;
  aux?: Operand | null;
  amaxD?: Operand | null;
}

/** A `GemmProblemType` as a list of arguments. */
export type TypeArguments = [
  opA: Transpose,
  opB: Transpose,
  typeA: DataType,
  typeB: DataType,
  typeC: DataType,
  typeD: DataType,
  typeCompute: ComputeType,
];

/** A problem whose matrices are packed, in column order. */
export type SizeArguments = [
  m: number,
  n: number,
  k: number,
  batchCount: number,
  epilogue: GemmEpilogue,
  inputs: GemmInputs,
];

/** A problem with its leading dimensions and batch strides. */
export type StrideArguments = [
  m: number,
  n: number,
  k: number,
  batchCount: number,
  lda: number,
  ldb: number,
  ldc: number,
  ldd: number,
  strideA: number,
  strideB: number,
  strideC: number,
  strideD: number,
  epilogue: GemmEpilogue,
  inputs: GemmInputs,
];

/** A problem as `matmul` takes it. */
export type DescriptorArguments = [
  desc: MatmulDesc,
  alpha: Scalar,
  A: Operand | null,
  Adesc: MatrixLayout,
  B: Operand | null,
  Bdesc: MatrixLayout,
  beta: Scalar,
  C: Operand | null,
  Cdesc: MatrixLayout | null,
  D: Operand,
  Ddesc: MatrixLayout,
];

/** One product of a Gemm or a GroupedGemm. */
export interface Member {
  readonly problem: Problem;
  readonly operands: Operands;
}

/** The number of arguments of each form. */
export const arity = { sizes: 6, descriptors: 11, strides: 14 } as const;

export const checkDataType = oneOf(dataTypes);
export const checkEpilogue = oneOf(epilogues);

export function problemTypeFrom(caller: string, list: readonly unknown[]): GemmProblemType {
  return {
    opA: checkTranspose(caller, 'opA', list[0]),
    opB: checkTranspose(caller, 'opB', list[1]),
    typeA: checkDataType(caller, 'typeA', list[2]),
    typeB: checkDataType(caller, 'typeB', list[3]),
    typeC: checkDataType(caller, 'typeC', list[4]),
    typeD: checkDataType(caller, 'typeD', list[5]),
    typeCompute: checkComputeType(caller, 'typeCompute', list[6]),
  };
}

export function problemTypeOf({ desc, a, b, c, d }: Problem): GemmProblemType {
  const types = { typeA: a.type, typeB: b.type, typeC: c.type, typeD: d.type };
  return { opA: desc.transA, opB: desc.transB, ...types, typeCompute: desc.computeType };
}

/** `rows` and `cols` are those of op(X). */
export function layoutFor(
  type: DataType,
  op: Transpose,
  rows: number,
  cols: number,
  batchCount: number,
): Layout {
  const stored = op === 'N' ? { rows, cols } : { rows: cols, cols: rows };
  return {
    type,
    ...stored,
    ld: stored.rows,
    order: 'col',
    batchCount,
    stridedBatchOffset: rows * cols,
  };
}

export function fromDescriptors(caller: string, list: readonly unknown[]): Member {
  const [desc, alpha, a, Adesc, b, Bdesc, beta, c, Cdesc, d, Ddesc] = list;
  const problem = readProblem(caller, desc, Adesc, Bdesc, Cdesc, Ddesc);
  return { problem, operands: inPointerMode(caller, problem.desc, { alpha, beta, a, b, c, d }) };
}

/** `list` is a SizeArguments or a StrideArguments. */
export function fromSizes(
  caller: string,
  list: readonly unknown[],
  types: GemmProblemType,
): Member {
  const size = (name: string, at: number) => checkSize(caller, name, list[at]);
  const [m, n, k, batchCount] = [size('m', 0), size('n', 1), size('k', 2), size('batchCount', 3)];
  const epilogue: GemmEpilogue = checkObject(caller, 'epilogue', list.at(-2) ?? {});
  const inputs: Partial<GemmInputs> = checkObject(caller, 'inputs', list.at(-1));
  const layout = (which: number, ...shape: [DataType, Transpose, number, number]): Layout => {
    const packed = layoutFor(...shape, batchCount);
    if (list.length === arity.sizes) return packed;
    const ld = size(`ld${'abcd'[which]}`, 4 + which);
    return { ...packed, ld, stridedBatchOffset: size(`stride${'ABCD'[which]}`, 8 + which) };
  };
  const desc = matmulDescCreate(types.typeCompute, undefined, {
    transA: types.opA,
    transB: types.opB,
    epilogue: checkEpilogue(caller, 'epilogue.mode', epilogue.mode ?? 'default'),
    biasType: optional(checkDataType)(caller, 'epilogue.biasDataType', epilogue.biasDataType),
    auxLd: checkSize(caller, 'epilogue.auxLd', epilogue.auxLd ?? 0),
    auxBatchStride: checkSize(caller, 'epilogue.auxStride', epilogue.auxStride ?? 0),
    bias: inputs.bias,
    aux: inputs.aux,
    amaxD: inputs.amaxD,
    aScale: inputs.scaleA,
    bScale: inputs.scaleB,
    cScale: inputs.scaleC,
    dScale: inputs.scaleD,
    auxScale: inputs.scaleAux,
  });
  const problem = makeProblem(
    caller,
    matmulDescs.read(caller, 'desc', desc),
    layout(0, types.typeA, types.opA, m, k),
    layout(1, types.typeB, types.opB, k, n),
    layout(2, types.typeC, 'N', m, n),
    layout(3, types.typeD, 'N', m, n),
  );
  const { alpha, beta, a, b, c, d, scaleAlphaVec: alphaVector } = inputs;
  return { problem, operands: { alpha, beta, a, b, c, d, alphaVector } };
}

/** A problem in any form. `types` serve those that do not state their own. */
export function memberFrom(
  caller: string,
  list: readonly unknown[],
  types: GemmProblemType,
): Member {
  if (list.length === arity.descriptors) return fromDescriptors(caller, list);
  if (list.length === arity.sizes || list.length === arity.strides)
    return fromSizes(caller, list, types);
  if (list.length === arity.strides + 1) {
    const own: Partial<GemmProblemType> = checkObject(caller, 'problemType', list.at(-1));
    const { opA, opB, typeA, typeB, typeC, typeD, typeCompute } = own;
    const stated = problemTypeFrom(caller, [opA, opB, typeA, typeB, typeC, typeD, typeCompute]);
    return fromSizes(caller, list.slice(0, -1), stated);
  }
  const forms =
    'sizes (6 arguments), descriptors (11), or sizes and strides (14, or 15 with a problem type)';
  throw new HipblasltError(
    'invalid_value',
    `${caller}: a problem must be given as ${forms}, got ${list.length} arguments`,
  );
}
