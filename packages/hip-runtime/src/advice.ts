// Hints about where managed memory should be. On the CPU device nothing moves: they are checked,
// kept for each page, and can be read back.
import { badArgument, checkInteger, checkName, nameOf } from './arguments.js';
import { getDeviceCount } from './device.js';
import { check, driver } from './driver.js';
import { type Memory, operand } from './operand.js';
import { type Stream, streamHandle } from './stream.js';

const ADVICE = {
  set_read_mostly: 1,
  unset_read_mostly: 2,
  set_preferred_location: 3,
  unset_preferred_location: 4,
  set_accessed_by: 5,
  unset_accessed_by: 6,
  set_coarse_grain: 100,
  unset_coarse_grain: 101,
} as const;
const ATTRIBUTES = {
  read_mostly: 1,
  preferred_location: 2,
  accessed_by: 3,
  last_prefetch_location: 4,
  coherency_mode: 100,
} as const;
const COHERENCY = { fine_grain: 0, coarse_grain: 1, indeterminate: 2 } as const;

/** Stands for the host where a hint names a device. */
export const cpuDeviceId = -1;

/** The location of a range that has none, or whose pages have different ones. */
export const invalidDeviceId = -2;

/** A hint about how memory will be used. */
export type MemoryAdvice = keyof typeof ADVICE;

/** What `memRangeGetAttribute` gives for each attribute: what holds for every page of the range. */
export interface MemRangeAttributes {
  read_mostly: boolean;
  preferred_location: number;
  accessed_by: number[];
  last_prefetch_location: number;
  coherency_mode: keyof typeof COHERENCY;
}

function managedRange(fn: string, ptr: unknown, count: unknown): [address: number, bytes: number] {
  const { allocation, byteOffset, bytes } = operand(fn, 'ptr', ptr);
  if (allocation?.kind !== 'managed' || bytes === 0) {
    throw badArgument(fn, 'ptr', 'managed memory that is not empty', ptr);
  }
  const range = count === undefined ? bytes : checkInteger(fn, 'count', count, 1, bytes);
  return [allocation.handle + byteOffset, range];
}

function checkProcessor(fn: string, device: unknown): number {
  return checkInteger(fn, 'device', device, cpuDeviceId, getDeviceCount() - 1, 'invalid_device');
}

/** Gives advice for the first `count` bytes of a managed array. Some advice needs no device. */
export function memAdvise(
  ptr: Memory,
  count: number,
  advice: MemoryAdvice,
  device: number = cpuDeviceId,
): void {
  const fn = 'memAdvise';
  const range = managedRange(fn, ptr, count);
  check(
    fn,
    driver().memAdvise(
      ...range,
      checkName(fn, 'advice', advice, ADVICE),
      checkProcessor(fn, device),
    ),
  );
}

/** Says that a stream's later work will use the first `count` bytes of a managed array on a device. */
export function memPrefetchAsync(
  ptr: Memory,
  count: number,
  device: number,
  stream?: Stream | null,
): void {
  const fn = 'memPrefetchAsync';
  const range = managedRange(fn, ptr, count);
  check(
    fn,
    driver().memPrefetchAsync(...range, checkProcessor(fn, device), streamHandle(fn, stream)),
  );
}

/** Reads back the hints for the first `count` bytes of a managed array, by default all. */
export function memRangeGetAttribute<A extends keyof MemRangeAttributes>(
  attribute: A,
  ptr: Memory,
  count?: number,
): MemRangeAttributes[A] {
  const fn = 'memRangeGetAttribute';
  const which = checkName(fn, 'attribute', attribute, ATTRIBUTES);
  const room = attribute === 'accessed_by' ? getDeviceCount() + 1 : 1;
  const values = check(
    fn,
    driver().memRangeGetAttribute(room, which, ...managedRange(fn, ptr, count)),
  );
  const [value = 0] = values;
  const readings: MemRangeAttributes = {
    read_mostly: value === 1,
    preferred_location: value,
    accessed_by: values.filter((device) => device !== invalidDeviceId),
    last_prefetch_location: value,
    coherency_mode: nameOf(value, COHERENCY),
  };
  return readings[attribute];
}
