// What an LU factorisation gives: solutions, inverses and determinants.
import { type Argument, precisionOf, readMatrix, readRightHandSides } from './arguments.js';
import { factorInPlace, factorRegular } from './lu.js';
import type { Result, Tensor, TensorLike } from './types.js';
import { type Job, runNow, runQueued, type Steps, type Workspace } from './workspace.js';

function* solving(
  workspace: Workspace,
  a: Argument,
  b: Argument,
  n: number,
  count: number,
): Steps<Tensor> {
  const { blas, handle } = workspace;
  const matrix = workspace.input(a);
  let x = workspace.transposed(workspace.input(b), count, n);
  if (n > 0) {
    const { lu, pivots, scales } = yield* factorRegular(workspace, matrix, n);
    if (scales) blas.dgmm(handle, 'L', n, count, x, n, scales.rows, 1, x, n);
    blas.getrs(handle, 'T', n, count, lu, n, pivots, x, n);
    if (scales) blas.dgmm(handle, 'L', n, count, x, n, scales.columns, 1, x, n);
    if (count > 1) x = workspace.transposed(x, n, count);
  }
  return { data: yield* workspace.take(x), shape: b.shape };
}

function solution(caller: string, givenA: unknown, givenB: unknown): Job<Tensor> {
  const { a, n } = readMatrix(caller, givenA, 'square');
  const { b, count } = readRightHandSides(caller, a, givenB);
  return {
    caller,
    precision: precisionOf(a, b),
    steps: (workspace) => solving(workspace, a, b, n, count),
  };
}

function* inverting(workspace: Workspace, a: Argument, n: number): Steps<Tensor> {
  const { blas, handle } = workspace;
  const x = workspace.scratch(n * n);
  if (n > 0) {
    const { lu, pivots, scales } = yield* factorRegular(workspace, workspace.input(a), n);
    blas.getri(handle, n, lu, n, pivots, x, n, workspace.integers(1));
    if (scales) {
      blas.dgmm(handle, 'L', n, n, x, n, scales.rows, 1, x, n);
      blas.dgmm(handle, 'R', n, n, x, n, scales.columns, 1, x, n);
    }
  }
  return { data: yield* workspace.take(x), shape: a.shape };
}

function inverse(caller: string, given: unknown): Job<Tensor> {
  const { a, n } = readMatrix(caller, given, 'square');
  return { caller, precision: precisionOf(a), steps: (workspace) => inverting(workspace, a, n) };
}

/** A product that overflows or underflows only if its value does. */
function productOf(factors: number[]): number {
  const [large, small] = [2 ** 256, 2 ** -256];
  let [product, shifts] = [1, 0];
  const inRange = (x: number) => {
    let y = x;
    for (; Math.abs(y) > large && Number.isFinite(y); shifts++) y *= small;
    for (; Math.abs(y) < small && y !== 0; shifts--) y *= large;
    return y;
  };
  for (const factor of factors) product = inRange(product * inRange(factor));
  for (; shifts > 0; shifts--) product *= large;
  for (; shifts < 0; shifts++) product *= small;
  return product === 0 ? 0 : product;
}

function* multiplyingPivots(workspace: Workspace, a: Argument, n: number): Steps<number> {
  if (n === 0) return 1;
  const { lu, pivots } = factorInPlace(workspace, workspace.copy(workspace.input(a), n * n), n);
  yield;
  const u = workspace.host(lu);
  const signed = (row: number, i: number) => (row === i + 1 ? 1 : -1) * (u[i * n + i] as number);
  return productOf(Array.from(workspace.host(pivots), signed));
}

function determinant(caller: string, given: unknown): Job<number> {
  const { a, n } = readMatrix(caller, given, 'square');
  return {
    caller,
    precision: precisionOf(a),
    steps: (workspace) => multiplyingPivots(workspace, a, n),
  };
}

/** The x of `a x = b`, for a square `a` and a vector or matrix `b`. A singular `a` is an error. */
export function solve<A extends TensorLike, B extends TensorLike>(a: A, b: B): Result<A, B> {
  return runNow(solution('solve', a, b)) as Result<A, B>;
}

/** As `solve`, off the JavaScript thread. */
export async function solveAsync<A extends TensorLike, B extends TensorLike>(
  a: A,
  b: B,
): Promise<Result<A, B>> {
  return (await runQueued(solution('solveAsync', a, b))) as Result<A, B>;
}

/** The inverse of a square matrix. A singular one is an error. To solve a system, use `solve`. */
export function inv<A extends TensorLike>(a: A): Result<A> {
  return runNow(inverse('inv', a)) as Result<A>;
}

/** As `inv`, off the JavaScript thread. */
export async function invAsync<A extends TensorLike>(a: A): Promise<Result<A>> {
  return (await runQueued(inverse('invAsync', a))) as Result<A>;
}

/** The determinant of a square matrix. That of a singular one is 0, or close to it. */
export function det(a: TensorLike): number {
  return runNow(determinant('det', a));
}

/** As `det`, off the JavaScript thread. */
export async function detAsync(a: TensorLike): Promise<number> {
  return runQueued(determinant('detAsync', a));
}
