import { type Argument, precisionOf, readMatrix, readRightHandSides } from './arguments.js';
import { leastSingularValue } from './conditioning.js';
import { checkFinite, LinalgError } from './errors.js';
import { allocate } from './precision.js';
import type { Result, Tensor, TensorLike } from './types.js';
import {
  type Job,
  type Memory,
  runNow,
  runQueued,
  type Steps,
  type Workspace,
} from './workspace.js';

/**
 * Whether the `long` by `short` matrix whose QR factors are in `factors` has independent columns.
 * Each is first divided by its norm, so that the units of a variable do not matter.
 */
function* hasFullRank(
  workspace: Workspace,
  factors: Memory,
  [long, short]: [number, number],
  norms: Memory,
): Steps<boolean> {
  const { blas, handle, precision } = workspace;
  yield;
  const scales = workspace.host(norms);
  scales.set(scales.map((norm) => 1 / norm));
  blas.dgmm(handle, 'R', short, short, factors, long, norms, 1, factors, long);
  const least = yield* leastSingularValue(workspace, short, (trans, vector) =>
    blas.trsv(handle, 'U', trans, 'N', short, factors, long, vector, 1),
  );
  // Rounding errors add up like a random walk down each column.
  return least > precision.epsilon * (Math.sqrt(long) + Math.sqrt(short));
}

function* fitting(
  workspace: Workspace,
  a: Argument,
  b: Argument,
  [m, n, count]: [number, number, number],
): Steps<Tensor> {
  const { caller, blas, handle, precision } = workspace;
  const shape = b.shape.with(0, n);
  const [long, short] = [Math.max(m, n), Math.min(m, n)];
  const [matrix, given] = [workspace.input(a), workspace.input(b)];
  if (short === 0) return { data: allocate(caller, precision, n * count), shape };
  // In column-major terms a wide A is already tall, and a tall one needs transposing.
  const tall = m >= n ? workspace.transposed(matrix, n, m) : workspace.copy(matrix, m * n);
  const [x, norms] = [workspace.scratch(long * count), workspace.scratch(short)];
  blas.geam(handle, 'T', 'N', m, count, 1, given, count, 0, null, m, x, long);
  blas.nrm2StridedBatched(handle, long, tall, 1, long, short, norms);
  const [trans, info] = [m >= n ? 'N' : 'T', workspace.integers(1)] as const;
  // With nothing to solve for, gels would not factor the matrix.
  if (count === 0) blas.geqrf(handle, long, short, tall, long, workspace.scratch(short));
  else blas.gels(handle, trans, long, short, count, tall, long, x, long, undefined, info);
  if (yield* hasFullRank(workspace, tall, [long, short], norms)) {
    return { data: yield* workspace.take(workspace.transposed(x, n, count, long)), shape };
  }
  checkFinite(caller, workspace.host(matrix), n);
  const lines = `its ${m >= n ? 'columns' : 'rows'} are linearly dependent`;
  const reason = `${lines}, to within the precision of ${precision.type}`;
  const message = `${caller}: the matrix is singular (rank-deficient): ${reason}`;
  throw new LinalgError('singular', message);
}

function leastSquares(caller: string, givenA: unknown, givenB: unknown): Job<Tensor> {
  const { a, m, n } = readMatrix(caller, givenA);
  const { b, count } = readRightHandSides(caller, a, givenB);
  return {
    caller,
    precision: precisionOf(a, b),
    steps: (workspace) => fitting(workspace, a, b, [m, n, count]),
  };
}

/**
 * The x that minimises the norm of `a x - b`, for a vector or matrix `b`. If `a` has fewer rows than
 * columns it is the shortest exact solution. An `a` without full rank is an error.
 */
export function lstsq<A extends TensorLike, B extends TensorLike>(a: A, b: B): Result<A, B> {
  return runNow(leastSquares('lstsq', a, b)) as Result<A, B>;
}

/** As `lstsq`, off the JavaScript thread. */
export async function lstsqAsync<A extends TensorLike, B extends TensorLike>(
  a: A,
  b: B,
): Promise<Result<A, B>> {
  return (await runQueued(leastSquares('lstsqAsync', a, b))) as Result<A, B>;
}
