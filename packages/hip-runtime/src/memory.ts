import { Allocation } from './allocation.js';
import { badArgument } from './arguments.js';
import { DeviceArray, liveExtent, ManagedArray } from './device-array.js';
import {
  type ElementType,
  elementBytes,
  type HostArray,
  hostView,
  type TypedArray,
} from './element-types.js';
import { bufferOf, byteLengthOf, isTypedArray } from './host-array.js';
import { RELEASED } from './resource.js';

/** Allocates `length` elements on the device. On the CPU device they start as zeros. */
export function malloc<T extends ElementType>(type: T, length: number): DeviceArray<T> {
  const allocation = Allocation.create('malloc', 'device', type, length);
  return new DeviceArray({ allocation, type, byteOffset: 0, length });
}

/** Allocates a device array whose `host` property is a TypedArray over the same memory. */
export function mallocManaged<T extends ElementType>(type: T, length: number): ManagedArray<T> {
  const allocation = Allocation.create('mallocManaged', 'managed', type, length);
  return new ManagedArray({ allocation, type, byteOffset: 0, length });
}

/** Allocates a TypedArray in pinned memory, which `memcpyAsync` copies without waiting. */
export function hostMalloc<T extends ElementType>(type: T, length: number): HostArray<T> {
  const { buffer } = Allocation.create('hostMalloc', 'pinned', type, length);
  return hostView(type, buffer as ArrayBuffer, 0, length);
}

function releaseWhole(fn: string, array: unknown, allocation: Allocation, bytes: number): void {
  if (bytes !== allocation.bytes) {
    throw badArgument(fn, 'array', 'a whole allocation, not a part of one', array);
  }
  allocation.release();
}

function freePinned(fn: string, array: unknown, expected: string): void {
  if (array === null || array === undefined) return;
  const allocation = isTypedArray(array) ? Allocation.behind(bufferOf(array)) : undefined;
  if (allocation?.kind !== 'pinned') throw badArgument(fn, 'array', expected, array);
  if (allocation.handle === RELEASED) throw badArgument(fn, 'array', 'live memory', array);
  releaseWhole(fn, array, allocation, byteLengthOf(array));
}

/**
 * Frees an array from `malloc`, `mallocManaged` or `hostMalloc`, and with it every view of it. It
 * does not wait: work that is already queued keeps the memory until it has run.
 */
export function free(array: DeviceArray | TypedArray | null | undefined): void {
  const extent = liveExtent('free', 'array', array);
  if (extent) {
    releaseWhole('free', array, extent.allocation, extent.length * elementBytes(extent.type));
  } else {
    freePinned('free', array, 'a DeviceArray or an array from hostMalloc');
  }
}

/** Frees an array from `hostMalloc`, which detaches it and every view of it. */
export function hostFree(array: TypedArray | null | undefined): void {
  freePinned('hostFree', array, 'an array from hostMalloc');
}
