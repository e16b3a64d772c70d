// Checks of arguments. Each returns the value, with its type.
import { badArgument } from './errors.js';
import { type Domain, domains } from './records.js';

export function checkInteger(fn: string, name: string, value: unknown, least = 0): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  throw badArgument(fn, name, `be an integer of at least ${least}`, value);
}

export function checkBoolean(fn: string, name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw badArgument(fn, name, 'be true or false', value);
}

export function checkPath(fn: string, name: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw badArgument(fn, name, 'be a path', value);
}

export function checkFunction<F>(fn: string, name: string, value: F): F {
  if (typeof value === 'function') return value;
  throw badArgument(fn, name, 'be a function', value);
}

export function checkObject<T>(fn: string, name: string, value: T): T {
  if (typeof value === 'object' && value !== null) return value;
  throw badArgument(fn, name, 'be an object', value);
}

export function checkList<T>(fn: string, name: string, value: readonly T[]): T[] {
  if (!Array.isArray(value)) throw badArgument(fn, name, 'be an array', value);
  // An array with holes can claim billions of members, and to copy those would end the process.
  return Array.from(value, (member, at) => {
    if (member !== undefined) return member;
    throw badArgument(fn, `${name}[${at}]`, 'have a value', member);
  });
}

/** The place of a domain in `domains`, which is how native code knows it. */
export function domainCode(fn: string, domain: Domain): number {
  const code = domains.indexOf(domain);
  if (code >= 0) return code;
  throw badArgument(fn, 'domain', `be one of ${domains.join(', ')}`, domain, 'bad_domain');
}
