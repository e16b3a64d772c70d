import { type ElementType, elementTypes } from '@rocjs/blas-spec';
import { type F8Type, fromBf16, fromF8, fromF16, type HostArray } from '@rocjs/hip-runtime';

/** The numbers in a TypedArray that carries `type`: the array itself, unless it holds them as bits. */
export function numbersIn(type: ElementType, array: ArrayBufferView): ArrayLike<number> {
  if (type === 'f16' && array instanceof Uint16Array) return fromF16(array);
  if (type === 'bf16') return fromBf16(array as Uint16Array);
  if (type.startsWith('f8_')) return fromF8(type as F8Type, array as Uint8Array);
  if (type === 'i64') return Array.from(array as BigInt64Array, Number);
  return array as Float64Array;
}

/** A TypedArray for `count` elements of `type`. */
export function allocateHost(type: ElementType, count: number): HostArray {
  const { array, complex } = elementTypes[type];
  return new globalThis[array](complex ? 2 * count : count);
}
