// cuBLAS. Calls take the ROCm backend's path through the adapters and rocblas's checks, on a handle
// whose work goes to cuBLAS.

import { cublasVendor, functionsOf, hipblasOwnRoutines, parameters } from '@rocjs/blas-spec';
import { interop } from '@rocjs/rocblas';
import type { Backend, BackendFunction } from '../backend.js';
import { rocm } from './rocm.js';

let computeType: unknown;

/** rocBLAS knows only the element type of the sums, and cuBLAS has hipBLAS's finer choices. */
function notingComputeType(position: number, call: BackendFunction): BackendFunction {
  return (handle, ...values) => {
    const outer = computeType;
    computeType = values[position];
    try {
      return call(handle, ...values);
    } finally {
      computeType = outer;
    }
  };
}

const cublas = { vendor: cublasVendor(), computeType: () => computeType as string | undefined };

export const cuda: Backend = {
  name: 'cuBLAS',
  createHandle: () => interop.createHandleFor(cublas),
  lookUp(name) {
    const call = rocm.lookUp(name);
    const f = hipblasOwnRoutines.flatMap(functionsOf).find((each) => each.name === name);
    const list = f ? parameters(f.routine, f.form) : [];
    const position = list.findIndex((parameter) => parameter.name === 'computeType');
    return call && position >= 0 ? notingComputeType(position, call) : call;
  },
  statusOf: rocm.statusOf,
};
