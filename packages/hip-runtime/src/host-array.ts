// The truth about a TypedArray. These are the engine's own getters, taken at load, so that a
// subclass or an own property called `length` can neither lie nor run.
import type { TypedArray } from './element-types.js';

const prototype = Object.getPrototypeOf(Uint8Array.prototype);

function intrinsic<T>(key: PropertyKey): (array: unknown) => T {
  const { get, value } = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
  return Function.prototype.call.bind(get ?? value);
}

/** The name of the built-in constructor, or undefined for anything but a TypedArray. */
export const kindOf = intrinsic<string | undefined>(Symbol.toStringTag);
export const bufferOf = intrinsic<ArrayBufferLike>('buffer');
export const byteOffsetOf = intrinsic<number>('byteOffset');
export const byteLengthOf = intrinsic<number>('byteLength');
const lengthOf = intrinsic<number>('length');
const keysOf = intrinsic<unknown>('keys');

export function isTypedArray(value: unknown): value is TypedArray {
  return kindOf(value) !== undefined;
}

/** An empty array can be iterated; one that has lost its memory cannot. */
function hasLostMemory(array: unknown): boolean {
  try {
    keysOf(array);
    return false;
  } catch {
    return true;
  }
}

/**
 * The true constructor name and length of a TypedArray, or undefined for anything else. `detached`
 * also covers a view whose buffer has shrunk from under it. Runs no user code.
 */
export function hostArrayInfo(
  value: unknown,
): { kind: string; length: number; detached: boolean } | undefined {
  const kind = kindOf(value);
  if (kind === undefined) return undefined;
  const length = lengthOf(value);
  return { kind, length, detached: length === 0 && hasLostMemory(value) };
}
