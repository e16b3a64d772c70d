import * as blas from '@rocjs/rocblas';

let handle: blas.Handle | undefined;

/** This rank's rocblas handle. */
export function blasHandle(): blas.Handle {
  handle ??= blas.createHandle();
  return handle;
}
