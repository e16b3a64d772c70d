import { createRequire } from 'node:module';
import { createHandle, RocblasError, type Status as RocblasStatus } from '@rocjs/rocblas';
import type { Backend, BackendFunction } from '../backend.js';
import type { Status } from '../errors.js';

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

/**
 * Only `Ex` functions and solvers can need an adapter. The adapters bring the whole routine table,
 * which would be a fifth of the time to a first call, so the bundler is told to run them late.
 */
function lookUp(name: string): BackendFunction | undefined {
  const plain = !name.endsWith('Ex') && load('@rocjs/rocblas')[name];
  if (plain) return plain;
  const { adapterFor }: typeof import('./rocm-adapters.js') = require('./rocm-adapters.js');
  return adapterFor(name, libraryFunction) ?? libraryFunction(name);
}

/** rocblas and rocsolver, which serve the CPU device and AMD's GPUs. */
export const rocm: Backend = {
  name: 'rocBLAS',
  createHandle,
  lookUp,
  statusOf(error) {
    if (!(error instanceof RocblasError)) return undefined;
    const missing = (error.cause as { status?: string } | undefined)?.status;
    if (missing === 'no_device' || missing === 'not_initialized') return 'not_initialized';
    return error.choices ? 'invalid_enum' : statuses[error.status];
  },
};
