import type { Status } from './errors.js';

/** A function of a backend. It takes hipBLAS's arguments, with its own handle for hipblas's. */
export type BackendFunction = (...values: unknown[]) => unknown;

/** A BLAS library behind hipblas. It checks the arguments and does the work. */
export interface Backend {
  /** For messages: `rocBLAS`. */
  readonly name: string;
  /** Makes one of the library's own handles. */
  createHandle(): Disposable;
  /** The function for one of hipblas's exports, or `undefined` if the library has none. */
  lookUp(name: string): BackendFunction | undefined;
  /** The status for something that a function threw, or `undefined` if it is not the library's. */
  statusOf(error: unknown): Status | undefined;
}
