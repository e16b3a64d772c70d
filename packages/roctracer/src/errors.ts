import { interop } from '@rocjs/hip-runtime';

/** A `roctracer_status_t` in lower case, without its prefix. */
export type RoctracerStatus = 'error' | 'uninit' | 'bad_domain' | 'bad_parameter';

/** What every function of this package throws. */
export class RoctracerError extends Error {
  override readonly name = 'RoctracerError';

  /** The kind of failure. */
  readonly status: RoctracerStatus;

  constructor(status: RoctracerStatus, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}

/** The error for an argument that is not what it `must` be. */
export function badArgument(
  fn: string,
  name: string,
  must: string,
  value: unknown,
  status: RoctracerStatus = 'bad_parameter',
): RoctracerError {
  return new RoctracerError(status, `${fn}: ${name} must ${must}, got ${interop.describe(value)}`);
}

/** Runs something that uses files, and gives its failure the name of `fn`. */
export function withFiles<Result>(fn: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof RoctracerError) throw cause;
    throw new RoctracerError('error', `${fn}: ${(cause as Error).message}`, { cause });
  }
}
