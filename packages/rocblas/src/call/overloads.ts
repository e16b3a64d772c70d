// Functions with several precisions choose one by their arguments.
import { elementTypes, resultOf, type TypeName, typeOf } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { oneOf } from '../argument-errors.js';
import { RocblasError } from '../errors.js';
import type { Entry } from './addon.js';

/** The overload whose type arguments are `given`. Generated calls search in line, without a list. */
export function overloadForTypes(f: Entry, given: readonly unknown[]): Entry {
  const fits = ({ typeNames }: Entry) => typeNames.every((type, index) => type === given[index]);
  return f.overloads.find(fits) ?? noOverload(f, given);
}

/** Throws the error for type arguments that no overload has. */
export function noOverload(f: Entry, given: readonly unknown[]): never {
  const named = f.routine.arguments.filter((a): a is TypeName => a.role === 'type');
  for (const [index, { name }] of named.entries())
    oneOf(f.name, name, given[index], interop.elementTypes);
  const show = (types: readonly unknown[]) => `(${types.join(', ')})`;
  const known = f.overloads.map((overload) => show(overload.typeNames)).join(', ');
  const names = show(named.map(({ name }) => name));
  const message = `${f.name}: ${names} must be one of ${known}, got ${show(given)}`;
  throw new RocblasError('not_implemented', message);
}

/**
 * The overload whose result has the type of `array`. With no array it is the last, which is the
 * widest; with a wrong one the first, which will refuse it.
 */
export function overloadForResult(f: Entry, array: unknown): Entry {
  const result = array !== undefined && resultOf(f.routine);
  if (!result) return f.overloads[f.overloads.length - 1] ?? f;
  const given = interop.deviceArrayInfo(array)?.type ?? interop.hostArrayInfo(array)?.kind;
  for (const overload of f.overloads) {
    const type = typeOf(overload.precision, result);
    if (given === type || given === elementTypes[type].array) return overload;
  }
  return f;
}
