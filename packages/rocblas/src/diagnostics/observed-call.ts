import { type ElementType, type Parameter, parameters, typeOf } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import type { Entry } from '../call/addon.js';
import { numbersIn } from '../call/numbers.js';

/** A call's arguments as they came, before any check. */
export interface ObservedCall {
  /** The overload that its type arguments ask for, or else the first. */
  f: Entry;
  parameters: Parameter[];
  /** By name. Flags are in upper case, and a scalar on the host is a number or `[re, im]`. */
  values: Record<string, unknown>;
}

/** A scalar's value, if the host has it. */
export function scalarValue(type: ElementType, value: unknown): unknown {
  const parts =
    ArrayBuffer.isView(value) && interop.hostArrayInfo(value) ? numbersIn(type, value) : value;
  if (!Array.isArray(parts) && !ArrayBuffer.isView(parts)) return value;
  const { 0: re, 1: im } = parts as ArrayLike<unknown>;
  return type.startsWith('c') && im !== 0 ? [re, im] : re;
}

export function observeCall(entry: Entry, given: unknown[]): ObservedCall {
  const list = parameters(entry.routine, entry.form);
  const typeNames = given.filter((_, index) => list[index]?.role === 'type');
  const f = entry.overloads.find((o) => o.typeNames.every((t, i) => t === typeNames[i])) ?? entry;
  const values = list.map((parameter, index) => {
    const value = given[index];
    if (parameter.role === 'scalar') return scalarValue(typeOf(f.precision, parameter), value);
    const isLetter = parameter.role === 'flag' && typeof value === 'string' && value.length === 1;
    return isLetter ? value.toUpperCase() : value;
  });
  return {
    f,
    parameters: list,
    values: Object.fromEntries(list.map((p, i) => [p.name, values[i]])),
  };
}
