// Which device may do what with a pool's memory or a mapping.
import { checkName, checkObject, nameOf } from './arguments.js';
import { checkDevice } from './device.js';

const FLAGS = { none: 0, read: 1, read_write: 3 } as const;

/** What a device may do with some memory. */
export type MemAccessFlags = keyof typeof FLAGS;

/** Says what one device may do. */
export interface MemAccessDesc {
  device: number;
  flags: MemAccessFlags;
}

/** Checks all of the `desc` argument of `fn`, one description or a list, before any is applied. */
export function checkAccess(fn: string, desc: unknown): [device: number, flags: number][] {
  return Array.from(Array.isArray(desc) ? desc : [desc], (entry) => {
    const { device, flags } = checkObject(fn, 'desc', entry);
    return [checkDevice(fn, device, 'desc.device'), checkName(fn, 'desc.flags', flags, FLAGS)];
  });
}

export function accessName(flags: number): MemAccessFlags {
  return nameOf(flags, FLAGS);
}
