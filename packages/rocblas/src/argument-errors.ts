// The wording of errors: the function, the argument, what was expected and what came.
import { type HipError, interop } from '@rocjs/hip-runtime';
import { RocblasError, type Status } from './errors.js';

/** `sgemm: lda must be at least m (128), got 64`. */
export function badArgument(
  status: Status,
  caller: string,
  argument: string,
  expected: string,
  got: string,
  choices?: readonly string[],
): RocblasError {
  const message = `${caller}: ${argument} must ${expected}, got ${got}`;
  return new RocblasError(status, message, { argument, choices });
}

/** For a size that is no safe integer or, being one, is not `bound`. */
export function badSize(caller: string, name: string, value: unknown, bound = ''): RocblasError {
  const expected = Number.isSafeInteger(value) ? `be ${bound}` : 'be a safe integer';
  return badArgument('invalid_size', caller, name, expected, interop.describe(value));
}

/** The bound of a leading dimension: `at least m (128)`. */
export function atLeast(name: string, value: number): string {
  return `at least ${name} (${value})`;
}

/** `value` if it is one of `choices`. Single letters may come in either case. */
export function oneOf<T extends string>(
  caller: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  const wanted = typeof value === 'string' && value.length === 1 ? value.toUpperCase() : value;
  const found = choices.find((choice) => choice === wanted);
  if (found !== undefined) return found;
  const list = choices.map((choice) => `'${choice}'`).join(', ');
  const expected = `be ${list.replace(/, ([^,]+)$/, ' or $1')}`;
  throw badArgument('invalid_value', caller, name, expected, interop.describe(value), choices);
}

/** A failure of the runtime, as one of ours. */
export function fromRuntime(cause: HipError): RocblasError {
  const statuses: Partial<Record<HipError['status'], Status>> = {
    out_of_memory: 'memory_error',
    invalid_value: 'invalid_value',
    not_supported: 'not_implemented',
  };
  const status = statuses[cause.status] ?? 'internal_error';
  return new RocblasError(status, cause.message, { cause });
}
