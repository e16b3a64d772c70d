import {
  type Argument,
  dataOf,
  floats,
  precisionOf,
  read,
  readOptions,
  sizeOf,
} from './arguments.js';
import { badArgument, badShapes, LinalgError, show } from './errors.js';
import { allocate, type Precision } from './precision.js';
import type { FloatArray, Result, Tensor, TensorLike } from './types.js';
import {
  type Job,
  type Memory,
  runNow,
  runQueued,
  type Steps,
  type Workspace,
} from './workspace.js';

/** What `matmul` takes besides its operands. */
export interface MatmulOptions {
  /** Multiplies by the transpose of `a`, without forming it. */
  transposeA?: boolean | undefined;
  /** Multiplies by the transpose of `b`, without forming it. */
  transposeB?: boolean | undefined;
  /** Receives the product: a tensor of its shape, or an array of its size. */
  output?: FloatArray | { data: FloatArray; shape: readonly number[] } | undefined;
}

/** An operand as a stack of matrices, each `rows` by `columns` after any transposition. */
interface Factor {
  batch: number[];
  rows: number;
  columns: number;
  transposed: boolean;
}

interface Product {
  a: Argument;
  b: Argument;
  left: Factor;
  right: Factor;
  batch: number[];
  shape: number[];
  output: FloatArray | undefined;
}

/** A vector is a row on the left and a column on the right, and has no transpose. */
function factorOf(caller: string, { name, shape }: Argument, transposed: unknown = false): Factor {
  if (typeof transposed !== 'boolean') {
    throw badArgument(caller, `transpose${name.toUpperCase()}`, 'true or false', transposed);
  }
  const last = shape.at(-1) as number;
  if (shape.length === 1) {
    const [rows, columns] = name === 'a' ? [1, last] : [last, 1];
    return { batch: [], rows, columns, transposed: false };
  }
  const before = shape.at(-2) as number;
  const [rows, columns] = transposed ? [last, before] : [before, last];
  return { batch: shape.slice(0, -2), rows, columns, transposed };
}

/** NumPy's rule: sides are matched from the right, and a side of 1 repeats. */
function broadcast(a: number[], b: number[]): number[] | undefined {
  const batch: number[] = [];
  for (let back = Math.max(a.length, b.length); back > 0; back--) {
    const [x, y] = [a.at(-back) ?? 1, b.at(-back) ?? 1];
    if (x !== y && x !== 1 && y !== 1) return undefined;
    batch.push(x === 1 ? y : x);
  }
  return batch;
}

/** Which matrix of a factor is used by the product at `index` of `batch`. */
function memberOf(factor: Factor, batch: number[], index: number): number {
  let [member, weight, rest] = [0, 1, index];
  for (let back = 1; back <= factor.batch.length; back++) {
    const [side, own] = [batch.at(-back) as number, factor.batch.at(-back) as number];
    member += ((rest % side) % own) * weight;
    weight *= own;
    rest = Math.floor(rest / side);
  }
  return member;
}

/** Row-major C = A B is column-major Cᵀ = Bᵀ Aᵀ, so the routines get B first. */
function multiply(
  { blas, handle }: Workspace,
  [left, right]: [Factor, Factor],
  batch: number[],
  [a, b, c]: [Memory, Memory, Memory],
): void {
  const [m, k, n] = [left.rows, left.columns, right.columns];
  const [ta, tb] = [left.transposed ? 'T' : 'N', right.transposed ? 'T' : 'N'] as const;
  const [lda, ldb] = [Math.max(1, left.transposed ? m : k), Math.max(1, right.transposed ? k : n)];
  const total = sizeOf(batch);
  if (total === 1 || k === 0 || (sizeOf(right.batch) === 1 && !left.transposed)) {
    // The matrices of A follow one another, and so are one tall matrix.
    const rows = m * total;
    const [down, across] = left.transposed ? [rows, k] : [k, rows];
    if (n === 1 && k > 0) {
      blas.gemv(handle, left.transposed ? 'N' : 'T', down, across, 1, a, lda, b, 1, 0, c, 1);
    } else {
      blas.gemm(handle, tb, k > 0 ? ta : 'N', n, rows, k, 1, b, ldb, a, lda, 0, c, n);
    }
    return;
  }
  // Trailing sides along which each factor either advances or stays put make one strided call.
  const stride = (factor: Factor, sides: number) => {
    const [own, all] = [sizeOf(factor.batch.slice(-sides)), sizeOf(batch.slice(-sides))];
    return own === all ? factor.rows * factor.columns : own === 1 ? 0 : Number.NaN;
  };
  let sides = batch.length;
  while (Number.isNaN(stride(left, sides) + stride(right, sides))) sides--;
  const [sa, sb, count] = [stride(left, sides), stride(right, sides), sizeOf(batch.slice(-sides))];
  for (let first = 0; first < total; first += count) {
    const x = a.subarray(memberOf(left, batch, first) * m * k);
    const y = b.subarray(memberOf(right, batch, first) * k * n);
    const [z, sc] = [c.subarray(first * m * n), m * n];
    blas.gemmStridedBatched(handle, tb, ta, n, m, k, 1, y, ldb, sb, x, lda, sa, 0, z, n, sc, count);
  }
}

function readOutput(caller: string, given: unknown, shape: number[], precision: Precision) {
  const output = read(caller, 'output', given);
  const { source } = output;
  if (floats(source)?.precision !== precision) {
    throw badArgument(caller, 'output', `in a ${precision.array.name}, as the product is`, source);
  }
  const wanted = show(source === given ? [sizeOf(shape)] : shape);
  if (show(output.shape) === wanted) return source as FloatArray;
  const message = `${caller}: the product is ${show(shape)}, but output is ${show(output.shape)}`;
  throw new LinalgError('shape', message);
}

function overlap(a: FloatArray, b: FloatArray): boolean {
  const [first, second] = a.byteOffset < b.byteOffset ? [a, b] : [b, a];
  return a.buffer === b.buffer && second.byteOffset < first.byteOffset + first.byteLength;
}

function* multiplying(
  workspace: Workspace,
  { a, b, left, right, batch, shape, output }: Product,
): Steps<Tensor> {
  const { caller, precision } = workspace;
  const size = sizeOf(shape);
  const [x, y] = [a, b].map((argument) => {
    const data = dataOf(caller, argument, precision);
    const memory = workspace.stage(data);
    const exposed = output && memory === data && overlap(data, output);
    return exposed ? workspace.copy(memory, data.length) : memory;
  }) as [Memory, Memory];
  if (size === 0) return { data: output ?? allocate(caller, precision, 0), shape };
  const z = workspace.scratch(size, output);
  multiply(workspace, [left, right], batch, [x, y, z]);
  return { data: yield* workspace.take(z, output), shape };
}

function product(caller: string, givenA: unknown, givenB: unknown, given: unknown): Job<Tensor> {
  const options = readOptions(caller, given, ['transposeA', 'transposeB', 'output']);
  const [a, b] = [read(caller, 'a', givenA), read(caller, 'b', givenB)];
  if (a.shape.length === 0 || b.shape.length === 0) {
    throw badShapes(caller, 'a and b must be vectors, matrices or stacks of them', { a, b });
  }
  const left = factorOf(caller, a, options.transposeA);
  const right = factorOf(caller, b, options.transposeB);
  if (left.columns !== right.rows) {
    const columns = `${left.transposed ? 'rows' : 'columns'} of a (${left.columns})`;
    const rows = `${right.transposed ? 'columns' : 'rows'} of b (${right.rows})`;
    throw badShapes(caller, `the ${columns} must equal the ${rows}`, { a, b });
  }
  const batch = broadcast(left.batch, right.batch);
  if (!batch) throw badShapes(caller, 'the leading dimensions must be equal or 1', { a, b });
  const shape = [...batch];
  if (a.shape.length > 1) shape.push(left.rows);
  if (b.shape.length > 1) shape.push(right.columns);
  const precision = precisionOf(a, b);
  const { output: target } = options;
  const output = target === undefined ? target : readOutput(caller, target, shape, precision);
  return {
    caller,
    precision,
    steps: (workspace) => multiplying(workspace, { a, b, left, right, batch, shape, output }),
  };
}

/**
 * The matrix product `a b`. Dimensions before the last two are a batch, and are broadcast. A vector
 * is a row on the left and a column on the right.
 */
export function matmul<A extends TensorLike, B extends TensorLike>(
  a: A,
  b: B,
  options?: MatmulOptions,
): Result<A, B> {
  return runNow(product('matmul', a, b, options)) as Result<A, B>;
}

/** As `matmul`, off the JavaScript thread. An output is written just before the promise resolves. */
export async function matmulAsync<A extends TensorLike, B extends TensorLike>(
  a: A,
  b: B,
  options?: MatmulOptions,
): Promise<Result<A, B>> {
  return (await runQueued(product('matmulAsync', a, b, options))) as Result<A, B>;
}
