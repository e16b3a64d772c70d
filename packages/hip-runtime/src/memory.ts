import { Allocation, whole } from './allocation.js';
import { badArgument, checkFlags, flagsIn } from './arguments.js';
import { DeviceArray, liveExtent, ManagedArray } from './device-array.js';
import { check, driver } from './driver.js';
import {
  type ElementType,
  elementBytes,
  type HostArray,
  hostView,
  type TypedArray,
} from './element-types.js';
import { bufferOf, byteLengthOf, byteOffsetOf, isTypedArray } from './host-array.js';
import { RELEASED } from './resource.js';

const HOST_FLAGS = {
  default: 0,
  portable: 0x1,
  mapped: 0x2,
  write_combined: 0x4,
  numa_user: 0x2000_0000,
  coherent: 0x4000_0000,
  non_coherent: 0x8000_0000,
} as const;

/** A property of pinned memory. On the CPU device it is always portable, mapped and coherent. */
export type HostMallocFlag = keyof typeof HOST_FLAGS;

/** Allocates `length` elements on the current device. On the CPU device they start as zeros. */
export function malloc<T extends ElementType>(type: T, length: number): DeviceArray<T> {
  const allocation = Allocation.create('malloc', 'device', type, length, driver().malloc);
  return new DeviceArray({ allocation, type, byteOffset: 0, length });
}

/** Allocates a device array whose `host` property is a TypedArray over the same memory. */
export function mallocManaged<T extends ElementType>(type: T, length: number): ManagedArray<T> {
  const allocation = Allocation.create(
    'mallocManaged',
    'managed',
    type,
    length,
    driver().mallocManaged,
  );
  return new ManagedArray({ allocation, type, byteOffset: 0, length });
}

/** Allocates a TypedArray in pinned memory, which `memcpyAsync` copies without waiting. */
export function hostMalloc<T extends ElementType>(
  type: T,
  length: number,
  flags: HostMallocFlag | readonly HostMallocFlag[] = 'default',
): HostArray<T> {
  const mask = checkFlags('hostMalloc', flags, HOST_FLAGS) >>> 0;
  const { buffer } = Allocation.create('hostMalloc', 'pinned', type, length, (owner, bytes) =>
    driver().hostMalloc(owner, bytes, mask),
  );
  return hostView(type, buffer as ArrayBuffer, 0, length);
}

function pinnedAllocation(fn: string, array: unknown, expected = 'an array from hostMalloc') {
  const allocation = isTypedArray(array) ? Allocation.behind(bufferOf(array)) : undefined;
  if (allocation?.kind !== 'pinned') throw badArgument(fn, 'array', expected, array);
  if (allocation.handle === RELEASED) throw badArgument(fn, 'array', 'live memory', array);
  return allocation;
}

/** The flags that an array from `hostMalloc` was made with. */
export function hostGetFlags(array: TypedArray): HostMallocFlag[] {
  const fn = 'hostGetFlags';
  return flagsIn(check(fn, driver().hostGetFlags(pinnedAllocation(fn, array).handle)), HOST_FLAGS);
}

/** The memory of an array from `hostMalloc` as a device array of bytes, for queued work to use. */
export function hostGetDevicePointer(array: TypedArray): DeviceArray<'u8'> {
  const allocation = pinnedAllocation('hostGetDevicePointer', array);
  const [byteOffset, length] = [byteOffsetOf(array), byteLengthOf(array)];
  return new DeviceArray({ allocation, type: 'u8', byteOffset, length });
}

function freePinned(fn: string, array: unknown, expected?: string): void {
  if (array === null || array === undefined) return;
  whole(fn, array, pinnedAllocation(fn, array, expected), byteLengthOf(array)).release();
}

/**
 * Frees an array from `malloc`, `mallocManaged` or `hostMalloc`, and with it every view of it. It
 * does not wait: work that is already queued keeps the memory until it has run.
 */
export function free(array: DeviceArray | TypedArray | null | undefined): void {
  const extent = liveExtent('free', 'array', array);
  if (extent) {
    whole('free', array, extent.allocation, extent.length * elementBytes(extent.type)).release();
  } else {
    freePinned('free', array, 'a DeviceArray or an array from hostMalloc');
  }
}

/** Frees an array from `hostMalloc`, which detaches it and every view of it. */
export function hostFree(array: TypedArray | null | undefined): void {
  freePinned('hostFree', array);
}
