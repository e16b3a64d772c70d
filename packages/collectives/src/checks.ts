// Checks of the arguments that are not arrays.
import { badArgument } from './errors.js';

export function checkInteger(
  fn: string,
  name: string,
  value: unknown,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const whole = Number.isSafeInteger(value) ? (value as number) : Number.NaN;
  if (whole >= least && whole <= most) return whole;
  const range =
    most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw badArgument(fn, name, `a whole number ${range}`, value);
}

export function checkChoice<T extends string>(
  fn: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw badArgument(fn, name, `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`, value);
}

export function checkObject<T>(fn: string, name: string, value: T): T & object {
  if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) return value;
  throw badArgument(fn, name, 'an object', value);
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptions<T>(fn: string, options: T, names: readonly string[]): T {
  for (const name of Object.keys(checkObject(fn, 'options', options))) {
    checkChoice(fn, 'an option', name, names);
  }
  return options;
}

/** A copy of a list of `length` whole numbers. */
export function checkList(fn: string, name: string, value: unknown, length: number, most?: number) {
  const list = value as ArrayLike<unknown>;
  if (!(Array.isArray(value) || ArrayBuffer.isView(value)) || list.length !== length) {
    throw badArgument(fn, name, `a list of ${length} numbers`, value);
  }
  return Array.from(list, (item, i) => checkInteger(fn, `${name}[${i}]`, item, 0, most));
}

/** A copy of a count for each rank, which together make `total`. */
export function checkCounts(fn: string, value: unknown, size: number, total: number): number[] {
  const counts = checkList(fn, 'counts', value, size);
  const given = counts.reduce((sum, count) => sum + count, 0);
  if (given !== total) throw badArgument(fn, 'the sum of counts', String(total), given);
  return counts;
}
