import { inspect } from 'node:util';
import type { Allocation } from './allocation.js';
import { badArgument, checkChoice, checkInteger } from './arguments.js';
import { describe, label } from './describe.js';
import {
  ELEMENT_TYPES,
  type ElementType,
  elementBytes,
  type HostArray,
  hostView,
} from './element-types.js';
import { HipError } from './errors.js';
import { RELEASED, requireResource } from './resource.js';

/** The part of an allocation that an array shows. */
export interface Extent<T extends ElementType = ElementType> {
  readonly allocation: Allocation;
  readonly type: T;
  readonly byteOffset: number;
  readonly length: number;
}

/** The extent of a genuine DeviceArray, or undefined. */
export let extentOf: (value: unknown) => Extent | undefined;

/** As `extentOf`, for the argument of `fn` that must not have been freed. */
export function liveExtent(fn: string, name: string, value: unknown): Extent | undefined {
  const extent = extentOf(value);
  if (extent?.allocation.handle !== RELEASED) return extent;
  throw badArgument(fn, name, 'live memory', value);
}

/** A typed array in device memory, or a view of one. It is made by `malloc`. */
export class DeviceArray<T extends ElementType = ElementType> implements Disposable {
  readonly #extent: Extent<T>;

  static {
    extentOf = (value) =>
      typeof value === 'object' && value !== null && #extent in value ? value.#extent : undefined;
  }

  /** @internal */
  constructor(extent: Extent<T>) {
    requireResource(extent?.allocation, 'DeviceArray', 'malloc');
    this.#extent = extent;
    label(this, () => {
      const state = extent.allocation.handle === RELEASED ? 'a freed ' : '';
      return `${state}DeviceArray<${extent.type}>(${extent.length})`;
    });
  }

  /** The type of the elements. */
  get type(): T {
    return this.#extent.type;
  }

  /** The number of elements. A complex number counts as one. */
  get length(): number {
    return this.#extent.length;
  }

  /** The size in bytes. */
  get byteLength(): number {
    return this.#extent.length * elementBytes(this.#extent.type);
  }

  /**
   * A view of the elements from `begin` up to `end`. Negative indices count from the end, as with
   * a TypedArray, but an index outside the array is an error.
   */
  subarray(begin = 0, end = this.#extent.length): this {
    liveExtent('subarray', 'the array', this);
    const { allocation, type, byteOffset, length } = this.#extent;
    const position = (name: string, index: number) =>
      checkInteger('subarray', name, index, -length, length) + (index < 0 ? length : 0);
    const first = position('begin', begin);
    const last = position('end', end);
    if (last < first) throw badArgument('subarray', 'end', `at or after begin (${begin})`, end);
    const start = byteOffset + first * elementBytes(type);
    return view({ allocation, type, byteOffset: start, length: last - first }) as this;
  }

  /** A view of the same bytes as elements of another type. */
  as<U extends ElementType>(type: U): DeviceArray<U> {
    liveExtent('as', 'the array', this);
    const { allocation, byteOffset, length, type: own } = this.#extent;
    const width = elementBytes(checkChoice('as', 'type', type, ELEMENT_TYPES));
    const bytes = length * elementBytes(own);
    if (bytes % width !== 0 || byteOffset % width !== 0) {
      throw new HipError(
        'invalid_value',
        `as: a view of ${type} must start and end at a multiple of ${width} bytes, ` +
          `got ${bytes} bytes at offset ${byteOffset}`,
      );
    }
    return view({ allocation, type, byteOffset, length: bytes / width });
  }

  /** Frees the memory, unless that has been done. A view of only a part owns nothing to free. */
  [Symbol.dispose](): void {
    const { allocation, type, length } = this.#extent;
    if (length * elementBytes(type) === allocation.bytes) allocation.release();
  }

  [inspect.custom](): string {
    return describe(this);
  }
}

/** A device array that the host can read and write too. It is made by `mallocManaged`. */
export class ManagedArray<T extends ElementType = ElementType> extends DeviceArray<T> {
  #host: HostArray<T> | undefined;

  /** The same memory as a TypedArray. Wait for queued work before using it; `free` detaches it. */
  get host(): HostArray<T> {
    const { allocation, type, byteOffset, length } = liveExtent(
      'host',
      'the array',
      this,
    ) as Extent<T>;
    this.#host ??= hostView(type, allocation.buffer as ArrayBuffer, byteOffset, length);
    return this.#host;
  }

  /** A view of the same bytes as elements of another type. */
  override as<U extends ElementType>(type: U): ManagedArray<U> {
    return super.as(type) as ManagedArray<U>;
  }
}

function view<T extends ElementType>(extent: Extent<T>): DeviceArray<T> {
  return extent.allocation.kind === 'managed' ? new ManagedArray(extent) : new DeviceArray(extent);
}

/**
 * The type, length and address of a genuine DeviceArray, or undefined for anything else. The
 * address is -1 once the memory is freed. Runs no user code.
 */
export function deviceArrayInfo(
  value: unknown,
): { type: ElementType; length: number; address: number } | undefined {
  const extent = extentOf(value);
  if (extent === undefined) return undefined;
  const base = extent.allocation.handle;
  const address = base === RELEASED ? RELEASED : base + extent.byteOffset;
  return { type: extent.type, length: extent.length, address };
}
