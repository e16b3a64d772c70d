import { type Argument, precisionOf, readMatrix } from './arguments.js';
import { checkFinite, LinalgError } from './errors.js';
import type { FloatArray, Result, Tensor, TensorLike } from './types.js';
import { type Job, runNow, runQueued, type Steps, type Workspace } from './workspace.js';

/**
 * Throws for the pair of elements that differ most, if rounding cannot explain that. Each pair is
 * measured against its own two diagonal elements, so that the units of a variable do not matter.
 * `asymmetry` is the norm of A - Aᵀ, which mostly saves looking at the pairs.
 */
function checkSymmetric(workspace: Workspace, a: FloatArray, n: number, asymmetry: number): void {
  const { caller, precision } = workspace;
  const at = (i: number, j: number) => a[i * n + j] as number;
  const tolerance = Math.sqrt(precision.epsilon);
  const roots = Array.from({ length: n }, (_, i) => Math.sqrt(Math.abs(at(i, i))));
  if (roots.every((root) => asymmetry <= tolerance * root * root)) return;
  checkFinite(caller, a, n);
  let worst = { i: 0, j: 0, gap: 0 };
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const gap = Math.abs(at(i, j) - at(j, i)) / (roots[i] as number) / (roots[j] as number);
      if (gap > worst.gap) worst = { i, j, gap };
    }
  }
  const { i, j, gap } = worst;
  if (gap <= tolerance) return;
  const pair = `a[${i}][${j}] is ${at(i, j)} and a[${j}][${i}] is ${at(j, i)}`;
  throw new LinalgError('not_positive_definite', `${caller}: a must be symmetric, but ${pair}`);
}

function* factoring(workspace: Workspace, a: Argument, n: number): Steps<Tensor> {
  const { caller, blas, handle } = workspace;
  const [matrix, l] = [workspace.input(a), workspace.scratch(n * n)];
  if (n === 0) return { data: yield* workspace.take(l), shape: a.shape };
  const [asymmetry, info] = [workspace.scratch(1), workspace.integers(1)];
  blas.geam(handle, 'N', 'T', n, n, 1, matrix, n, -1, matrix, n, l, n);
  blas.nrm2(handle, n * n, l, 1, asymmetry);
  blas.copy(handle, n * n, matrix, 1, l, 1);
  // The upper triangle in column-major order is the lower one in row-major order.
  blas.potrf(handle, 'U', n, l, n, info);
  yield;
  checkSymmetric(workspace, workspace.host(matrix), n, workspace.host(asymmetry)[0] as number);
  const [order] = workspace.host(info);
  if (order !== 0) {
    const reason = `its first ${order} by ${order} block is singular or indefinite`;
    const message = `${caller}: the matrix is not positive definite: ${reason}`;
    throw new LinalgError('not_positive_definite', message);
  }
  const data = yield* workspace.take(l);
  for (let i = 0; i < n; i++) data.fill(0, i * n + i + 1, (i + 1) * n);
  return { data, shape: a.shape };
}

function factorisation(caller: string, given: unknown): Job<Tensor> {
  const { a, n } = readMatrix(caller, given, 'square');
  return { caller, precision: precisionOf(a), steps: (workspace) => factoring(workspace, a, n) };
}

/** The lower triangular L of `a = L Lᵀ`. It is an error unless `a` is symmetric positive definite. */
export function cholesky<A extends TensorLike>(a: A): Result<A> {
  return runNow(factorisation('cholesky', a)) as Result<A>;
}

/** As `cholesky`, off the JavaScript thread. */
export async function choleskyAsync<A extends TensorLike>(a: A): Promise<Result<A>> {
  return (await runQueued(factorisation('choleskyAsync', a))) as Result<A>;
}
