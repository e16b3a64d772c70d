import * as rocblas from '@rocjs/rocblas';
import * as rocsolver from '@rocjs/rocsolver';
import type { Backend, BackendFunction } from '../backend.js';
import type { Status } from '../errors.js';
import { adaptersOver } from './rocm-adapters.js';

const statuses: Record<rocblas.Status, Status> = {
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

const libraries = { ...rocsolver, ...rocblas } as unknown as Record<string, BackendFunction>;
const adapters = adaptersOver(libraries);

/** rocblas and rocsolver, which serve the CPU device. */
export const rocm: Backend = {
  name: 'rocBLAS',
  createHandle: rocblas.createHandle,
  lookUp: (name) => adapters[name] ?? libraries[name],
  statusOf(error) {
    if (!(error instanceof rocblas.RocblasError)) return undefined;
    return error.choices ? 'invalid_enum' : statuses[error.status];
  },
};
