// Virtual memory management: addresses and memory are got separately, and then joined.
import { inspect } from 'node:util';
import { accessName, checkAccess, type MemAccessDesc, type MemAccessFlags } from './access.js';
import { Allocation, checkAllocated, whole } from './allocation.js';
import { badArgument, checkName, checkObject, checkSize } from './arguments.js';
import { describe, label } from './describe.js';
import { checkDevice, getDevice } from './device.js';
import { DeviceArray } from './device-array.js';
import { check, driver, INVALID_VALUE, type Result } from './driver.js';
import { HipError } from './errors.js';
import { checkFits, checkMapped, operand } from './operand.js';
import { RELEASED, Resource, requireResource } from './resource.js';

const GRANULARITIES = { minimum: 0, recommended: 1 } as const;

/** What physical memory is to be like. */
export interface MemAllocationProp {
  /** By default the current one. */
  device?: number;
}

let partsOf: (value: unknown) => { resource: Resource; size: number } | undefined;

/** Memory with no address, until `memMap` gives it one or several. It is made by `memCreate`. */
export class PhysicalMemory implements Disposable {
  readonly #parts: { resource: Resource; size: number };

  static {
    partsOf = (value) =>
      typeof value === 'object' && value !== null && #parts in value ? value.#parts : undefined;
  }

  /** @internal */
  constructor(resource: Resource, size: number) {
    requireResource(resource, 'PhysicalMemory', 'memCreate');
    this.#parts = { resource, size };
    label(
      this,
      () => `${resource.handle === RELEASED ? 'a released ' : ''}PhysicalMemory(${size})`,
    );
  }

  /** The size in bytes. */
  get byteLength(): number {
    return this.#parts.size;
  }

  /** Releases the memory, unless that has been done. */
  [Symbol.dispose](): void {
    this.#parts.resource.release();
  }

  [inspect.custom](): string {
    return describe(this);
  }
}

function liveMemory(fn: string, handle: unknown) {
  const parts = partsOf(handle);
  if (parts && parts.resource.handle !== RELEASED) return parts;
  throw badArgument(fn, 'handle', 'live PhysicalMemory', handle);
}

function deviceIn(fn: string, prop: MemAllocationProp): number {
  const { device = getDevice() } = checkObject(fn, 'prop', prop);
  return checkDevice(fn, device, 'prop.device');
}

function checkGranular(fn: string, name: string, bytes: unknown, least: 0 | 1 = 1): number {
  const granularity = memGetAllocationGranularity();
  const checked = checkSize(fn, name, bytes);
  if (checked >= least && checked % granularity === 0) return checked;
  const expected = `a ${least ? 'positive ' : ''}multiple of the granularity (${granularity})`;
  throw badArgument(fn, name, expected, bytes);
}

function reserved(fn: string, ptr: unknown) {
  const array = operand(fn, 'ptr', ptr);
  const { allocation, location } = array;
  if (allocation?.kind === 'reserved') return { ...array, allocation, address: location as number };
  throw badArgument(fn, 'ptr', 'an array from memAddressReserve, or a view of one', ptr);
}

/** The first `size` bytes of the `ptr` argument of `fn`, by default all. */
function pages(fn: string, ptr: unknown, size: unknown): [address: number, bytes: number] {
  const { address, byteOffset, bytes } = reserved(fn, ptr);
  checkGranular(fn, 'the offset of ptr', byteOffset, 0);
  return [address, checkFits(fn, 'size', checkGranular(fn, 'size', size ?? bytes), bytes, 'ptr')];
}

/** As `check`, for a call that only the state of the range can make invalid. */
function checkRange(fn: string, result: Result, expected: string): void {
  if (result === INVALID_VALUE)
    throw new HipError('invalid_value', `${fn}: the range must be ${expected}`);
  check(fn, result);
}

/** The bytes that every size and offset here is a multiple of, or had best be. */
export function memGetAllocationGranularity(
  prop: MemAllocationProp = {},
  option: keyof typeof GRANULARITIES = 'minimum',
): number {
  const fn = 'memGetAllocationGranularity';
  const device = deviceIn(fn, prop);
  return check(
    fn,
    driver().memGetAllocationGranularity(device, checkName(fn, 'option', option, GRANULARITIES)),
  );
}

/**
 * Reserves `size` bytes of addresses. A call that is given a part with no memory mapped, or without
 * the access that it needs, throws.
 */
export function memAddressReserve(size: number, alignment = 0): DeviceArray<'u8'> {
  const fn = 'memAddressReserve';
  const length = checkGranular(fn, 'size', size);
  const bits = BigInt(checkSize(fn, 'alignment', alignment));
  if ((bits & (bits - 1n)) !== 0n)
    throw badArgument(fn, 'alignment', '0 or a power of two', alignment);
  const allocation = new Allocation(fn, 'reserved', length, (owner) =>
    driver().memAddressReserve(owner, length, alignment),
  );
  return new DeviceArray({ allocation, type: 'u8', byteOffset: 0, length });
}

/** Gives back reserved addresses, and unmaps what is still mapped there. It does not wait. */
export function memAddressFree(ptr: DeviceArray): void {
  const { allocation, bytes } = reserved('memAddressFree', ptr);
  whole('memAddressFree', ptr, allocation, bytes).release();
}

/** Allocates `size` bytes of zeros. */
export function memCreate(size: number, prop: MemAllocationProp = {}): PhysicalMemory {
  const fn = 'memCreate';
  const device = deviceIn(fn, prop);
  const bytes = checkGranular(fn, 'size', size);
  const resource = new Resource((owner) => driver().memCreate(owner, bytes, device));
  checkAllocated(fn, resource.handle, bytes);
  return new PhysicalMemory(resource, bytes);
}

/** Lets go of physical memory, which lasts for as long as it is mapped. */
export function memRelease(handle: PhysicalMemory): void {
  liveMemory('memRelease', handle).resource.release();
}

/** Maps `size` bytes from `offset` in `handle` at the start of `ptr`, with no access yet. */
export function memMap(
  ptr: DeviceArray,
  size: number,
  offset: number,
  handle: PhysicalMemory,
): void {
  const fn = 'memMap';
  const [address, bytes] = pages(fn, ptr, size);
  const memory = liveMemory(fn, handle);
  checkFits(
    fn,
    'offset + size',
    checkGranular(fn, 'offset', offset, 0) + bytes,
    memory.size,
    'handle',
  );
  checkRange(fn, driver().memMap(address, bytes, offset, memory.resource.handle, 0), 'unmapped');
}

/** Waits for all work, and undoes the mappings that make up the first `size` bytes, by default all. */
export function memUnmap(ptr: DeviceArray, size?: number): void {
  checkRange(
    'memUnmap',
    driver().memUnmap(...pages('memUnmap', ptr, size)),
    'made of whole mappings',
  );
}

/**
 * Says what devices may do with the mappings that make up the first `size` bytes. A copy can read
 * with `'read'`; kernels and libraries need `'read_write'`.
 */
export function memSetAccess(
  ptr: DeviceArray,
  size: number,
  desc: MemAccessDesc | readonly MemAccessDesc[],
): void {
  const fn = 'memSetAccess';
  for (const entry of checkAccess(fn, desc)) {
    checkRange(
      fn,
      driver().memSetAccess(...pages(fn, ptr, size), ...entry),
      'made of whole mappings',
    );
  }
}

/** What a device may do with the mapping at the start of `ptr`. */
export function memGetAccess(deviceId: number, ptr: DeviceArray): MemAccessFlags {
  const fn = 'memGetAccess';
  const array = reserved(fn, ptr);
  return accessName(
    checkMapped(fn, driver().memGetAccess(checkDevice(fn, deviceId), array.address), array),
  );
}
