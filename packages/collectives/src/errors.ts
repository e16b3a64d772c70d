import { interop } from '@rocjs/hip-runtime';

/**
 * The kind of failure. After `mismatch` in a collective call, `deadlock`, `timeout`, or a rank's
 * failure, every later call of the world throws the same error.
 */
export type Status =
  | 'invalid_value'
  | 'alloc_failed'
  | 'not_initialized'
  | 'mismatch'
  | 'rank_failed'
  | 'deadlock'
  | 'timeout';

/** What every function of this package throws. */
export class CollectivesError extends Error {
  override readonly name = 'CollectivesError';

  /** The kind of failure. */
  readonly status: Status;

  constructor(status: Status, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : interop.describe(error);
}

export function refusal(fn: string, message: string): CollectivesError {
  return new CollectivesError('invalid_value', `${fn}: ${message}`);
}

export function badArgument(fn: string, name: string, expected: string, value: unknown) {
  return refusal(fn, `${name} must be ${expected}, got ${interop.describe(value)}`);
}

/** A failure as it travels between ranks. */
export function encodeFailure(status: Status, message: string): string {
  return `${status} ${message}`;
}

export function decodeFailure(text: string): CollectivesError {
  const gap = text.indexOf(' ');
  return new CollectivesError(text.slice(0, gap) as Status, text.slice(gap + 1));
}
