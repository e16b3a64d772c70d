// What a routine's `requires` entries use.
import type { Requirement } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { badArgument } from '../argument-errors.js';
import type { RocblasError } from '../errors.js';
import type { Entry } from './addon.js';

/** Whether two operands start at the same place. Lists are judged by their first members. */
export function same(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return !Array.isArray(a[0]) && same(a[0], b[0]);
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) {
    return a.buffer === b.buffer && a.byteOffset === b.byteOffset;
  }
  const address = interop.deviceArrayInfo(a)?.address ?? -1;
  return address > 0 && address === interop.deviceArrayInfo(b)?.address;
}

/** The error for a requirement that does not hold. */
export function unmet(f: Entry, index: number, value: unknown): RocblasError {
  const { status, argument, expected } = (f.routine.requires ?? [])[index] as Requirement;
  return badArgument(status, f.name, argument, `be ${expected}`, interop.describe(value));
}
