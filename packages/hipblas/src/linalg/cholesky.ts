import { type Argument, precisionOf, readMatrix } from './arguments.js';
import { checkFinite, LinalgError } from './errors.js';
import type { FloatArray, Result, Tensor, TensorLike } from './types.js';
import { type Job, runNow, runQueued, type Steps, type Workspace } from './workspace.js';

/** Throws for the pair of elements that differ most, if they differ at all. */
function refuseAsymmetry(caller: string, a: FloatArray, n: number): void {
  const at = (i: number, j: number) => a[i * n + j] as number;
  let worst = { i: 0, j: 0, gap: 0 };
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const gap = Math.abs(at(i, j) - at(j, i));
      if (gap > worst.gap) worst = { i, j, gap };
    }
  }
  const { i, j, gap } = worst;
  if (gap === 0) return;
  const pair = `a[${i}][${j}] is ${at(i, j)} and a[${j}][${i}] is ${at(j, i)}`;
  throw new LinalgError('not_positive_definite', `${caller}: a must be symmetric, but ${pair}`);
}

function* factoring(workspace: Workspace, a: Argument, n: number): Steps<Tensor> {
  const { caller, blas, handle, precision } = workspace;
  const [matrix, l] = [workspace.input(a), workspace.scratch(n * n)];
  if (n === 0) return { data: yield* workspace.take(l), shape: a.shape };
  const [norms, info] = [workspace.scratch(2), workspace.integers(1)];
  blas.geam(handle, 'N', 'T', n, n, 1, matrix, n, -1, matrix, n, l, n);
  blas.nrm2(handle, n * n, l, 1, norms);
  blas.nrm2(handle, n, matrix, n + 1, norms.subarray(1));
  blas.copy(handle, n * n, matrix, 1, l, 1);
  // The upper triangle in column-major order is the lower one in row-major order.
  blas.potrf(handle, 'U', n, l, n, info);
  yield;
  const [asymmetry = 0, diagonal = 0] = workspace.host(norms);
  if (!(asymmetry <= Math.sqrt(precision.epsilon) * diagonal)) {
    checkFinite(caller, workspace.host(matrix), n);
    refuseAsymmetry(caller, workspace.host(matrix), n);
  }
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
