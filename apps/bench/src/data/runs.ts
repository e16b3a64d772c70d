// Moving runs of elements. Loops over elements see one kind of TypedArray, which keeps them fast.
import type { Storage } from './formats.js';

/** Below this many units a loop is quicker than making a view to copy from. */
const shortRun = 48;

/** An array's bits, in units that every element type is a whole number of. */
export type Bits = Uint8Array;

/** The bits of an array. */
export function bitsOf(data: Storage): Bits {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** Copies `count` elements of `size` bytes. Positions and steps count elements. */
export function copyElements(
  size: number,
  count: number,
  [to, toStart, toStep]: [Bits, number, number],
  [from, fromStart, fromStep]: [Bits, number, number],
): void {
  if (toStep === 1 && fromStep === 1 && count * size > shortRun) {
    to.set(from.subarray(fromStart * size, (fromStart + count) * size), toStart * size);
    return;
  }
  for (let i = 0; i < count; i++) {
    const target = (toStart + i * toStep) * size;
    const source = (fromStart + i * fromStep) * size;
    for (let byte = 0; byte < size; byte++) to[target + byte] = from[source + byte] as number;
  }
}
