import { createRequire } from 'node:module';
import { createHandle, RocblasError, type Status as RocblasStatus } from '@rocjs/rocblas';
import type { Backend, BackendFunction } from '../backend.js';
import type { Status } from '../errors.js';
import { adapterFor } from './rocm-adapters.js';

const statuses: Record<RocblasStatus, Status> = {
  invalid_handle: 'not_initialized',
  not_implemented: 'not_supported',
  invalid_pointer: 'invalid_value',
  invalid_size: 'invalid_value',
  invalid_value: 'invalid_value',
  memory_error: 'alloc_failed',
  internal_error: 'internal_error',
  size_query_mismatch: 'internal_error',
  check_numerics_fail: 'execution_failed',
};

const load: (name: string) => Record<string, BackendFunction> = createRequire(import.meta.url);

/** rocsolver is loaded only for programs that solve. */
function libraryFunction(name: string): BackendFunction | undefined {
  return load('@rocjs/rocblas')[name] ?? load('@rocjs/rocsolver')[name];
}

/** rocblas and rocsolver, which serve the CPU device. */
export const rocm: Backend = {
  name: 'rocBLAS',
  createHandle,
  lookUp: (name) => adapterFor(name, libraryFunction) ?? libraryFunction(name),
  statusOf(error) {
    if (!(error instanceof RocblasError)) return undefined;
    return error.choices ? 'invalid_enum' : statuses[error.status];
  },
};
