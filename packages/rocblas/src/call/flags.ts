import { type Flag, flagValues, isComplex } from '@rocjs/blas-spec';
import { oneOf } from '../argument-errors.js';
import type { Entry } from './addon.js';

/** The upper-case form of a flag, or an error that lists what it may be. */
export function settleFlag(f: Entry, index: number, value: unknown): string {
  const flag = f.routine.arguments[index] as Flag;
  return oneOf(f.name, flag.name, value, flagValues(flag, isComplex(f.precision)));
}
