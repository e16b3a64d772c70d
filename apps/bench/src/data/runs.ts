// Moving runs of elements. Loops see the same kinds of TypedArray for every type, so they stay fast.
import type { Storage } from './formats.js';

/** Up to this many bytes a loop is quicker than making a view to copy from. */
const shortRun = 128;

/** The bits of a whole array, as bytes and as words. */
export interface Bits {
  bytes: Uint8Array;
  words: Int32Array;
}

/** The bits of an array that starts at a multiple of 4 bytes. */
export function bitsOf({ buffer, byteOffset, byteLength }: Storage): Bits {
  return {
    bytes: new Uint8Array(buffer, byteOffset, byteLength),
    words: new Int32Array(buffer, byteOffset, Math.floor(byteLength / 4)),
  };
}

/** Copies `count` elements of `size` bytes. Positions and steps count elements. */
export function copyElements(
  size: number,
  count: number,
  [to, toStart, toStep]: [Bits, number, number],
  [from, fromStart, fromStep]: [Bits, number, number],
): void {
  if (toStep === 1 && fromStep === 1 && count * size > shortRun) {
    to.bytes.set(from.bytes.subarray(fromStart * size, (fromStart + count) * size), toStart * size);
    return;
  }
  const [target, source, units] =
    size < 4 ? [to.bytes, from.bytes, size] : [to.words, from.words, size >> 2];
  for (let i = 0; i < count; i++) {
    const toAt = (toStart + i * toStep) * units;
    const fromAt = (fromStart + i * fromStep) * units;
    for (let unit = 0; unit < units; unit++) target[toAt + unit] = source[fromAt + unit] as number;
  }
}
