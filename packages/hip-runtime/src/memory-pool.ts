// Allocating and freeing in stream order, from pools.
import { inspect } from 'node:util';
import { accessName, checkAccess, type MemAccessDesc, type MemAccessFlags } from './access.js';
import { Allocation, whole } from './allocation.js';
import {
  badArgument,
  checkChoice,
  checkInteger,
  checkName,
  checkObject,
  checkSize,
} from './arguments.js';
import { describe, label } from './describe.js';
import { checkDevice, getDevice } from './device.js';
import { DeviceArray, liveExtent } from './device-array.js';
import { check, driver } from './driver.js';
import { type ElementType, elementBytes } from './element-types.js';
import { HipError } from './errors.js';
import { RELEASED, Resource, requireResource } from './resource.js';
import { type Stream, streamHandle } from './stream.js';

const ATTRIBUTES = {
  reuse_follow_event_dependencies: 1,
  reuse_allow_opportunistic: 2,
  reuse_allow_internal_dependencies: 3,
  release_threshold: 4,
  reserved_mem_current: 5,
  reserved_mem_high: 6,
  used_mem_current: 7,
  used_mem_high: 8,
} as const;

/** A rule of reuse, which is 1 or 0, or a figure in bytes. */
export type MemPoolAttribute = keyof typeof ATTRIBUTES;

/** What a pool is to be like. */
export interface MemPoolProps {
  /** By default the current one. */
  device?: number;
  /** The most bytes that it may hold. By default, or with 0, there is no limit. */
  maxSize?: number;
}

class PoolResource extends Resource {
  constructor(
    readonly device: number,
    readonly isDefault: boolean,
    create: (owner: object) => number,
  ) {
    super(create);
  }
}

let resourceOf: (value: unknown) => PoolResource | undefined;

/** Keeps freed memory for the allocations to come. It is made by `memPoolCreate`. */
export class MemPool implements Disposable {
  readonly #resource: PoolResource;

  static {
    resourceOf = (value) =>
      typeof value === 'object' && value !== null && #resource in value
        ? value.#resource
        : undefined;
  }

  /** @internal */
  constructor(resource: PoolResource) {
    requireResource(resource, 'MemPool', 'memPoolCreate');
    this.#resource = resource;
    label(this, () => {
      const state = resource.handle === RELEASED ? 'a destroyed' : 'a';
      return `${resource.isDefault ? 'the default' : state} MemPool of device ${resource.device}`;
    });
  }

  /** Destroys the pool, unless that has been done or it is a device's default pool. */
  [Symbol.dispose](): void {
    if (!this.#resource.isDefault) this.#resource.release();
  }

  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }
}

function livePool(fn: string, pool: unknown): PoolResource {
  const resource = resourceOf(pool);
  if (resource && resource.handle !== RELEASED) return resource;
  throw badArgument(fn, 'pool', 'a live MemPool', pool);
}

/** By device. A chosen pool is kept here so that the collector leaves it alone. */
const defaults: MemPool[] = [];
const chosen: MemPool[] = [];

/** The pool that a device has from the start. */
export function deviceGetDefaultMemPool(deviceId: number = getDevice()): MemPool {
  const fn = 'deviceGetDefaultMemPool';
  const device = checkDevice(fn, deviceId);
  const handle = check(fn, driver().deviceGetDefaultMemPool(device));
  defaults[device] ??= new MemPool(new PoolResource(device, true, () => handle));
  return defaults[device];
}

/** The pool that `mallocAsync` uses for a device's streams. */
export function deviceGetMemPool(deviceId: number = getDevice()): MemPool {
  const fn = 'deviceGetMemPool';
  const device = checkDevice(fn, deviceId);
  const handle = check(fn, driver().deviceGetMemPool(device));
  const candidates = [chosen[device], deviceGetDefaultMemPool(device)];
  const pool = candidates.find((candidate) => resourceOf(candidate)?.handle === handle);
  if (pool) return pool;
  throw new HipError('illegal_state', `${fn}: the device's pool belongs to another thread`);
}

/** Chooses that pool. When it is destroyed, the default one serves again. */
export function deviceSetMemPool(deviceId: number, pool: MemPool): void {
  const fn = 'deviceSetMemPool';
  const device = checkDevice(fn, deviceId);
  const resource = livePool(fn, pool);
  if (resource.device !== device) {
    throw badArgument(fn, 'pool', `a pool of device ${device}`, pool, 'invalid_device');
  }
  check(fn, driver().deviceSetMemPool(device, resource.handle));
  chosen[device] = pool;
}

/** Makes a pool. */
export function memPoolCreate(props: MemPoolProps = {}): MemPool {
  const fn = 'memPoolCreate';
  const { device = getDevice(), maxSize = 0 } = checkObject(fn, 'props', props);
  checkDevice(fn, device, 'props.device');
  checkSize(fn, 'props.maxSize', maxSize);
  const create = (owner: object) => check(fn, driver().memPoolCreate(owner, device, maxSize));
  return new MemPool(new PoolResource(device, false, create));
}

/** Destroys a pool. The arrays that came from it stay valid. */
export function memPoolDestroy(pool: MemPool): void {
  const resource = livePool('memPoolDestroy', pool);
  if (resource.isDefault) throw badArgument('memPoolDestroy', 'pool', 'from memPoolCreate', pool);
  resource.release();
}

/** Gives back memory that nothing uses, for as long as the pool holds more than `minBytesToHold`. */
export function memPoolTrimTo(pool: MemPool, minBytesToHold: number): void {
  const fn = 'memPoolTrimTo';
  check(
    fn,
    driver().memPoolTrimTo(
      livePool(fn, pool).handle,
      checkSize(fn, 'minBytesToHold', minBytesToHold),
    ),
  );
}

/** Reads one of a pool's attributes. */
export function memPoolGetAttribute(pool: MemPool, attribute: MemPoolAttribute): number {
  const fn = 'memPoolGetAttribute';
  const which = checkName(fn, 'attribute', attribute, ATTRIBUTES);
  const value = check(fn, driver().memPoolGetAttribute(livePool(fn, pool).handle, which));
  return Number.isSafeInteger(value) ? value : Number.POSITIVE_INFINITY;
}

/**
 * Sets a rule of reuse, or the `'release_threshold'` up to which the pool keeps freed memory, which
 * may be `Infinity`. Setting a high-water mark to 0 starts it again.
 */
export function memPoolSetAttribute(
  pool: MemPool,
  attribute: Exclude<MemPoolAttribute, `${string}_current`>,
  value: number,
): void {
  const fn = 'memPoolSetAttribute';
  const settable = Object.keys(ATTRIBUTES).filter((name) => !name.endsWith('_current'));
  checkChoice(fn, 'attribute', attribute, settable);
  let checked: number;
  if (attribute === 'release_threshold') {
    checked = value === Number.POSITIVE_INFINITY ? -1 : checkSize(fn, 'value', value);
  } else {
    checked = checkInteger(fn, 'value', value, 0, attribute.endsWith('_high') ? 0 : 1);
  }
  check(
    fn,
    driver().memPoolSetAttribute(livePool(fn, pool).handle, ATTRIBUTES[attribute], checked),
  );
}

/** What a device may do with a pool's memory. */
export function memPoolGetAccess(pool: MemPool, deviceId: number): MemAccessFlags {
  const fn = 'memPoolGetAccess';
  return accessName(
    check(fn, driver().memPoolGetAccess(livePool(fn, pool).handle, checkDevice(fn, deviceId))),
  );
}

/** Says what other devices may do with a pool's memory. Its own can always read and write. */
export function memPoolSetAccess(
  pool: MemPool,
  desc: MemAccessDesc | readonly MemAccessDesc[],
): void {
  const fn = 'memPoolSetAccess';
  const list = checkAccess(fn, desc);
  const { handle, device: own } = livePool(fn, pool);
  for (const [device, flags] of list) {
    if (device !== own || accessName(flags) === 'read_write') continue;
    const expected = "'read_write' for the pool's own device";
    throw badArgument(fn, 'desc.flags', expected, accessName(flags), 'invalid_device');
  }
  for (const entry of list) check(fn, driver().memPoolSetAccess(handle, ...entry));
}

/**
 * Allocates `length` elements for a stream's later work, from its device's pool. They may hold what
 * an earlier array left there.
 */
export function mallocAsync<T extends ElementType>(
  type: T,
  length: number,
  stream?: Stream | null,
): DeviceArray<T> {
  const fn = 'mallocAsync';
  const on = streamHandle(fn, stream);
  const allocation = Allocation.create(fn, 'device', type, length, (owner, bytes) =>
    driver().mallocAsync(owner, bytes, on),
  );
  return new DeviceArray({ allocation, type, byteOffset: 0, length });
}

/** As `mallocAsync`, from a given pool. */
export function mallocFromPoolAsync<T extends ElementType>(
  type: T,
  length: number,
  pool: MemPool,
  stream?: Stream | null,
): DeviceArray<T> {
  const fn = 'mallocFromPoolAsync';
  const { handle } = livePool(fn, pool);
  const on = streamHandle(fn, stream);
  const allocation = Allocation.create(fn, 'device', type, length, (owner, bytes) =>
    driver().mallocFromPoolAsync(owner, bytes, handle, on),
  );
  return new DeviceArray({ allocation, type, byteOffset: 0, length });
}

/**
 * Frees a device array after a stream's earlier work. The stream's next allocation may have its
 * memory at once, so work on other streams must have finished with it by then.
 */
export function freeAsync(array: DeviceArray | null | undefined, stream?: Stream | null): void {
  const fn = 'freeAsync';
  const on = streamHandle(fn, stream);
  if (array === null || array === undefined) return;
  const extent = liveExtent(fn, 'array', array);
  if (!(extent?.allocation instanceof Allocation) || extent.allocation.kind !== 'device') {
    throw badArgument(fn, 'array', 'an array from mallocAsync or malloc', array);
  }
  const allocation = whole(fn, array, extent.allocation, extent.length * elementBytes(extent.type));
  check(fn, driver().freeAsync(allocation, allocation.handle, on));
  allocation.release();
}
