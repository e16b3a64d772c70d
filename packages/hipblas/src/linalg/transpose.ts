import { precisionOf, read, sizeOf } from './arguments.js';
import type { Result, Tensor, TensorLike } from './types.js';
import { Workspace } from './workspace.js';

/** A new tensor with the last two dimensions swapped. A vector is only copied. */
export function transpose<A extends TensorLike>(a: A): Result<A>;
export function transpose(given: TensorLike): Tensor {
  const a = read('transpose', 'a', given);
  const workspace = new Workspace({ caller: 'transpose', precision: precisionOf(a) });
  const { blas, handle } = workspace;
  const [x, size] = [workspace.input(a), sizeOf(a.shape)];
  if (a.shape.length < 2) return { data: workspace.host(workspace.copy(x, size)), shape: a.shape };
  const [m, n] = a.shape.slice(-2) as [number, number];
  const [y, s] = [workspace.scratch(size), m * n];
  if (size > 0) {
    blas.geamStridedBatched(handle, 'T', 'N', m, n, 1, x, n, s, 0, null, m, s, y, m, s, size / s);
  }
  return { data: workspace.host(y), shape: [...a.shape.slice(0, -2), n, m] };
}
