// Asking what memory an array is in.
import { check, driver } from './driver.js';
import { checkMapped, type Memory, operand } from './operand.js';
import { isRegistered } from './registration.js';

const TYPES = { device: 'device', reserved: 'device', managed: 'managed', pinned: 'host' } as const;

/** The kind of memory that an array is in, and the device that was current when it was made. */
export type PointerAttributes =
  | { type: 'device' | 'managed' | 'host'; device: number; isManaged: boolean }
  | { type: 'unregistered'; device: undefined; isManaged: false };

/** Describes the memory of any array. An ordinary TypedArray is `'unregistered'`. */
export function pointerGetAttributes(ptr: Memory): PointerAttributes {
  const fn = 'pointerGetAttributes';
  const array = operand(fn, 'ptr', ptr);
  const { allocation, byteOffset, bytes } = array;
  if (allocation) {
    // An empty view may be just past the end of its memory.
    const address = allocation.handle + (bytes > 0 ? byteOffset : 0);
    const device = checkMapped(fn, driver().pointerGetDevice(address), array);
    return { type: TYPES[allocation.kind], device, isManaged: allocation.kind === 'managed' };
  }
  if (!isRegistered(ptr)) return { type: 'unregistered', device: undefined, isManaged: false };
  return { type: 'host', device: check(fn, driver().getDevice()), isManaged: false };
}
