import { precisionOf, read, sizeOf } from './arguments.js';
import { badShapes } from './errors.js';
import type { TensorLike } from './types.js';
import { Workspace } from './workspace.js';

/** The sum of the products of two vectors' elements. */
export function dot(a: TensorLike, b: TensorLike): number {
  const caller = 'dot';
  const [x, y] = [read(caller, 'a', a), read(caller, 'b', b)];
  const length = sizeOf(x.shape);
  if (x.shape.length !== 1 || y.shape.length !== 1 || length !== sizeOf(y.shape)) {
    throw badShapes(caller, 'a and b must be vectors of one length', { a: x, b: y });
  }
  const workspace = new Workspace({ caller, precision: precisionOf(x, y) });
  return workspace.blas.dot(workspace.handle, length, workspace.input(x), 1, workspace.input(y), 1);
}

/** The Euclidean length of a vector, or the Frobenius norm of a matrix. No square overflows. */
export function norm(a: TensorLike): number {
  const x = read('norm', 'a', a);
  const workspace = new Workspace({ caller: 'norm', precision: precisionOf(x) });
  return workspace.blas.nrm2(workspace.handle, sizeOf(x.shape), workspace.input(x), 1);
}
