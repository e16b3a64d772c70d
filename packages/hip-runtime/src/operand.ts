// The arrays that copies, fills and queries are given, on the device or on the host.
import { Allocation } from './allocation.js';
import { badArgument, checkSize } from './arguments.js';
import { describe } from './describe.js';
import { type DeviceArray, liveExtent } from './device-array.js';
import { check, INVALID_VALUE, type Location, type Result } from './driver.js';
import {
  type ElementType,
  elementBytes,
  TYPES_CARRIED_BY,
  type TypedArray,
} from './element-types.js';
import { HipError } from './errors.js';
import { bufferOf, byteLengthOf, byteOffsetOf, hostArrayInfo } from './host-array.js';

/** An array on the device or on the host. */
export type Memory = DeviceArray | TypedArray;

export interface Operand {
  name: string;
  location: Location;
  /** None for an ordinary TypedArray. */
  allocation: Allocation | undefined;
  byteOffset: number;
  bytes: number;
  /** What its elements may be: a Float32Array holds f32 or cf32. */
  types: readonly ElementType[];
}

/** Checks the argument `name` of `fn`. The result holds until the caller's own code next runs. */
export function operand(fn: string, name: string, value: unknown): Operand {
  const extent = liveExtent(fn, name, value);
  if (extent) {
    const { allocation, byteOffset, length, type } = extent;
    const location = allocation.handle + byteOffset;
    const bytes = length * elementBytes(type);
    return { name, location, allocation, byteOffset, bytes, types: [type] };
  }
  const host = hostArrayInfo(value);
  if (!host) throw badArgument(fn, name, 'a DeviceArray or a TypedArray', value);
  if (host.detached) throw badArgument(fn, name, 'live memory', value);
  return {
    name,
    location: value as TypedArray,
    allocation: Allocation.behind(bufferOf(value)),
    byteOffset: byteOffsetOf(value),
    bytes: byteLengthOf(value),
    types: TYPES_CARRIED_BY[host.kind] ?? [],
  };
}

/** As `operand`, for memory that must be the runtime's. */
export function allocatedOperand(fn: string, name: string, value: unknown) {
  const found = operand(fn, name, value);
  if (found.allocation) return { ...found, address: found.allocation.handle + found.byteOffset };
  throw badArgument(fn, name, 'a DeviceArray, or pinned or managed memory', value);
}

/** The two ends of a copy. Their element types must agree, unless one is bytes. */
export function ends(fn: string, dst: unknown, src: unknown): [to: Operand, from: Operand] {
  const to = operand(fn, 'dst', dst);
  const from = operand(fn, 'src', src);
  const isRaw = to.types.includes('u8') || from.types.includes('u8');
  if (!isRaw && !to.types.some((type) => from.types.includes(type))) {
    throw badArgument(fn, 'src', `of the same element type as dst, ${describe(dst)}`, src);
  }
  return [to, from];
}

export function checkFits(fn: string, name: string, size: unknown, limit: number, of: string) {
  const checked = checkSize(fn, name, size);
  if (checked > limit) throw badArgument(fn, name, `at most the size of ${of} (${limit})`, size);
  return checked;
}

/** As `check`, for a call whose operands only the driver knows to be mapped or not. */
export function checkMapped<T>(fn: string, result: Result<T>, ...operands: Operand[]): T {
  const reserved = operands.filter(({ allocation }) => allocation?.kind === 'reserved');
  if (result !== INVALID_VALUE || reserved.length === 0) return check(fn, result);
  const names = reserved.map(({ name }) => name).join(' and ');
  const message = `${fn}: ${names} must be mapped by memMap, with access from memSetAccess`;
  throw new HipError('invalid_value', message);
}
