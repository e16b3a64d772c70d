import { interop } from '@rocjs/hip-runtime';
import { hostScalar } from '../call/call.js';
import { badArgument } from '../errors.js';
import type { DataType } from '../types.js';

/** The types that alpha, beta and the scales can have. */
export const scaleTypes: readonly DataType[] = ['f32', 'f64', 'f16', 'i32'];

/** Throws unless alpha or beta is where the pointer mode says. */
export function checkPlace(caller: string, name: string, value: unknown, mode: string): void {
  const onDevice = interop.deviceArrayInfo(value) !== undefined;
  if (onDevice === (mode === 'device')) return;
  const expected = mode === 'device' ? 'a device array' : 'a number or a TypedArray';
  throw badArgument(caller, name, `be ${expected} in pointer mode '${mode}'`, value);
}

/** A scalar on the host as a number, which is read once; a device array as it is. */
export function settleScalar(
  caller: string,
  name: string,
  type: DataType,
  value: unknown,
): unknown {
  if (typeof value === 'number') {
    if (type !== 'i32' || (value | 0) === value) return value;
    throw badArgument(caller, name, "be a 32-bit integer for scale type 'i32'", value);
  }
  if (interop.deviceArrayInfo(value)) return value;
  const number = hostScalar(caller, name, type, value);
  if (number !== undefined) return number;
  throw badArgument(caller, name, `be a number or an array of ${type}`, value);
}
