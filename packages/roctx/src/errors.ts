/** What every function of this package throws. */
export class RoctxError extends Error {
  override readonly name = 'RoctxError';

  /** The kind of failure: a bad argument, or a native library that does not load. */
  readonly status: 'invalid_value' | 'not_initialized';

  constructor(status: RoctxError['status'], message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}

/** The error for an argument of the wrong kind. Runs no user code. */
export function badArgument(fn: string, name: string, expected: string, value: unknown): Error {
  const plain = value === null || ['number', 'boolean', 'undefined'].includes(typeof value);
  const got = plain ? String(value) : `a value of type ${typeof value}`;
  return new RoctxError('invalid_value', `${fn}: ${name} must be ${expected}, got ${got}`);
}
