export const statuses = [
  'invalid_handle',
  'not_implemented',
  'invalid_pointer',
  'invalid_size',
  'invalid_value',
  'memory_error',
  'internal_error',
  'size_query_mismatch',
  'check_numerics_fail',
] as const;

/** `rocblas_status` in lower case, without its prefix. */
export type Status = (typeof statuses)[number];

/** What an error knows besides its status. */
export interface ErrorDetails extends ErrorOptions {
  argument?: string;
  choices?: readonly string[];
}

/** Thrown by every function of this package. Outputs are untouched when an argument is refused. */
export class RocblasError extends Error {
  override readonly name = 'RocblasError';
  /** The status that the C function would return. */
  readonly status: Status;
  /** The argument at fault, if one is. */
  readonly argument: string | undefined;
  /** The values that the argument takes, if it is an enum. */
  readonly choices: readonly string[] | undefined;

  constructor(status: Status, message: string, details: ErrorDetails = {}) {
    super(message, details);
    this.status = status;
    this.argument = details.argument;
    this.choices = details.choices;
  }
}
