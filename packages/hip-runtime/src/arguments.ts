// Checks of plain arguments, and the one wording of their errors.
import { describe } from './describe.js';
import { HipError, type HipStatus } from './errors.js';

export function badArgument(
  fn: string,
  name: string,
  expected: string,
  value: unknown,
  status: HipStatus = 'invalid_value',
): HipError {
  return new HipError(status, `${fn}: ${name} must be ${expected}, got ${describe(value)}`);
}

export function checkInteger(
  fn: string,
  name: string,
  value: unknown,
  min: number,
  max: number,
  status?: HipStatus,
): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value + 0; // -0 becomes 0
  }
  const expected = min === max ? `${min}` : `an integer from ${min} to ${max}`;
  throw badArgument(fn, name, expected, value, status);
}

export function checkSize(fn: string, name: string, value: unknown): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return (value as number) + 0;
  throw badArgument(fn, name, 'a non-negative safe integer', value);
}

export function checkChoice<T extends string>(
  fn: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw badArgument(fn, name, `one of ${choices.map(describe).join(', ')}`, value);
}

/** The C bits of one flag name, or of a list of them. */
export function checkFlags<T extends string>(
  fn: string,
  flags: unknown,
  bits: Readonly<Record<T, number>>,
): number {
  let mask = 0;
  for (const flag of Array.isArray(flags) ? flags : [flags]) {
    mask |= bits[checkChoice(fn, 'flags', flag, Object.keys(bits) as T[])];
  }
  return mask;
}

/** The C value of one of a table's names. */
export function checkName<T extends string>(
  fn: string,
  name: string,
  value: unknown,
  table: Readonly<Record<T, number>>,
): number {
  return table[checkChoice(fn, name, value, Object.keys(table) as T[])];
}

/** The name of a C value that is known to be in the table. */
export function nameOf<T extends string>(value: number, table: Readonly<Record<T, number>>): T {
  return (Object.keys(table) as T[]).find((name) => table[name] === value) as T;
}

/** The names of the flags that are set in a C mask. */
export function flagsIn<T extends string>(mask: number, bits: Readonly<Record<T, number>>): T[] {
  return (Object.keys(bits) as T[]).filter((name) => (bits[name] & mask) !== 0);
}

export function checkObject<T>(fn: string, name: string, value: T): T & object {
  if (typeof value === 'object' && value !== null) return value;
  throw badArgument(fn, name, 'an object', value);
}
