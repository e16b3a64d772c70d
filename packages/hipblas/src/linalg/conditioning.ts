// Rounding almost always hides a singular matrix's zero pivot, so the factors are tested instead.
import type { Memory, Steps, Workspace } from './workspace.js';

/**
 * Estimates the least singular value of a factored matrix of order `n`, from above, by one round of
 * inverse iteration. That is sharp just when it matters: when the value is far below the next one.
 * `divide` overwrites a vector with op(A)⁻¹ times it. Overflow gives 0 or NaN.
 */
export function* leastSingularValue(
  workspace: Workspace,
  n: number,
  divide: (trans: 'N' | 'T', vector: Memory) => void,
): Steps<number> {
  const { blas, handle } = workspace;
  const [vector, once, twice] = [workspace.scratch(n), workspace.scratch(1), workspace.scratch(1)];
  // Fixed, so that results repeat, and with no pattern that a null vector might be orthogonal to.
  const start = workspace.host(vector);
  for (let i = 0, state = 1; i < n; i++) {
    state = (state * 48271) % 0x7fff_ffff;
    start[i] = state / 2 ** 30 - 1;
  }
  divide('N', vector);
  blas.nrm2(handle, n, vector, 1, once);
  divide('T', vector);
  blas.nrm2(handle, n, vector, 1, twice);
  yield;
  return (workspace.host(once)[0] as number) / (workspace.host(twice)[0] as number);
}
