import { HipError, interop } from '@rocjs/hip-runtime';
import { RocblasError } from '@rocjs/rocblas';
import { log } from './logging.js';

/** `hipblasStatus_t` in lower case, without its prefix. */
export type Status =
  'not_initialized' | 'alloc_failed' | 'invalid_value' | 'not_supported' | 'execution_failed';

/** Thrown by every function of this package. Outputs are untouched when an argument is refused. */
export class HipblasltError extends Error {
  override readonly name = 'HipblasltError';
  /** The status that the C function would return. */
  readonly status: Status;

  constructor(status: Status, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
    log.error?.(status, message);
  }
}

/** `matmul: Adesc.ld must be at least rows (128), got 64`. */
export function badArgument(
  caller: string,
  name: string,
  expected: string,
  value: unknown,
  status: Status = 'invalid_value',
): HipblasltError {
  const message = `${caller}: ${name} must ${expected}, got ${interop.describe(value)}`;
  return new HipblasltError(status, message);
}

/** An error of the runtime or of rocblas's checks, as one of ours. Any other stays as it is. */
export function translated(cause: unknown): unknown {
  if (cause instanceof RocblasError) {
    return new HipblasltError('invalid_value', cause.message, { cause });
  }
  if (!(cause instanceof HipError)) return cause;
  const statuses: Partial<Record<HipError['status'], Status>> = {
    out_of_memory: 'alloc_failed',
    invalid_value: 'invalid_value',
    not_initialized: 'not_initialized',
    not_supported: 'not_supported',
  };
  return new HipblasltError(statuses[cause.status] ?? 'execution_failed', cause.message, { cause });
}
