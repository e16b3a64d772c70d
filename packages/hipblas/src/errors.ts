export const statuses = [
  'not_initialized',
  'alloc_failed',
  'invalid_value',
  'invalid_enum',
  'not_supported',
  'execution_failed',
  'internal_error',
] as const;

/** `hipblasStatus_t` in lower case, without its prefix. */
export type Status = (typeof statuses)[number];

/** Thrown by every function of this package. `cause` is the backend's own error, if it had one. */
export class HipblasError extends Error {
  override readonly name: string = 'HipblasError';
  /** The status that the C function would return. */
  readonly status: Status;

  constructor(status: Status, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}
