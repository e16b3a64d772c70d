import { type Argument, precisionOf, readMatrix } from './arguments.js';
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

/** The factors of `a = q r`. With k the shorter side of the m by n `a`, `q` is m by k. */
export interface QR<T = Tensor> {
  /** Its columns are orthonormal. */
  q: T;
  /** Upper triangular, with no negative number on its diagonal. */
  r: T;
}

/** How many reflections are applied at once. */
const block = 64;

/**
 * Multiplies the row-major m by k `q` by the reflections in the columns of `v`, last first. A block
 * of them is I - V T Vᵀ, where T⁻¹ is the upper triangle of Vᵀ V with its diagonal halved.
 */
function reflect(workspace: Workspace, v: Memory, q: Memory, m: number, k: number): void {
  const { blas, handle } = workspace;
  const widest = Math.min(block, k);
  const [t, w] = [workspace.scratch(widest * widest), workspace.scratch(k * widest)];
  for (let j = Math.floor((k - 1) / block) * block; j >= 0; j -= block) {
    const [width, rows, columns] = [Math.min(block, k - j), m - j, k - j];
    const [vectors, corner] = [v.subarray(j * m + j), q.subarray(j * k + j)];
    blas.syrk(handle, 'U', 'T', width, rows, 1, vectors, m, 0, t, width);
    blas.scal(handle, width, 0.5, t, width + 1);
    blas.gemm(handle, 'N', 'N', columns, width, rows, 1, corner, k, vectors, m, 0, w, columns);
    blas.trsm(handle, 'R', 'U', 'T', 'N', columns, width, 1, t, width, w, columns);
    blas.gemm(handle, 'N', 'T', columns, rows, width, -1, w, columns, vectors, m, 1, corner, k);
  }
}

function* factoring(workspace: Workspace, a: Argument, m: number, n: number): Steps<QR> {
  const { caller, blas, handle, precision } = workspace;
  const k = Math.min(m, n);
  const matrix = workspace.input(a);
  if (k === 0) {
    const data = allocate(caller, precision, 0);
    return { q: { data, shape: [m, k] }, r: { data, shape: [k, n] } };
  }
  const v = workspace.transposed(matrix, n, m);
  const [tau, q] = [workspace.scratch(k), workspace.scratch(m * k)];
  blas.geqrf(handle, m, n, v, m, tau);
  const r = workspace.transposed(v, k, n, m);
  blas.geam(handle, 'N', 'N', k, m, 0, null, k, 0, null, k, q, k);
  yield;
  const [vs, qs, rs] = [workspace.host(v), workspace.host(q), workspace.host(r)];
  for (const [j, scalar] of workspace.host(tau).entries()) {
    const sign = (rs[j * n + j] as number) < 0 ? -1 : 1;
    rs.fill(0, j * n, j * n + j);
    if (sign < 0) for (let at = j * n + j; at < (j + 1) * n; at++) rs[at] = 0 - (rs[at] as number);
    vs.fill(0, j * m + j - (j % block), scalar === 0 ? (j + 1) * m : j * m + j);
    vs[j * m + j] = 1;
    // LAPACK skips a reflection where its scalar is 0. `reflect` cannot, so a sign undoes it.
    qs[j * k + j] = scalar === 0 ? -sign : sign;
  }
  reflect(workspace, v, q, m, k);
  return {
    q: { data: yield* workspace.take(q), shape: [m, k] },
    r: { data: yield* workspace.take(r), shape: [k, n] },
  };
}

function factorisation(caller: string, given: unknown): Job<QR> {
  const { a, m, n } = readMatrix(caller, given);
  return { caller, precision: precisionOf(a), steps: (workspace) => factoring(workspace, a, m, n) };
}

/** The reduced QR factorisation of a matrix of any shape and rank. */
export function qr<A extends TensorLike>(a: A): QR<Result<A>> {
  return runNow(factorisation('qr', a)) as QR<Result<A>>;
}

/** As `qr`, off the JavaScript thread. */
export async function qrAsync<A extends TensorLike>(a: A): Promise<QR<Result<A>>> {
  return (await runQueued(factorisation('qrAsync', a))) as QR<Result<A>>;
}
