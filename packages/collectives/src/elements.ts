// Arrays on the host or the device, as typed bytes.
import { constants } from 'node:buffer';
import * as hip from '@rocjs/hip-runtime';
import { addon } from './addon.js';
import { checkChoice } from './checks.js';
import { badArgument, CollectivesError, refusal } from './errors.js';

/** `Type` and `Op` of native/arithmetic.hpp. */
const TYPES = 'f32 f64 f16 bf16 cf32 cf64 i8 i16 i32 i64 u8 u16 u32 u64'.split(' ');
const REDUCTIONS = ['sum', 'product', 'min', 'max'] as const;
const OPS = [...REDUCTIONS, 'and', 'or', 'xor', 'exchange', 'compareExchange'] as const;

/** How elements are combined. Integers wrap, and `min` and `max` keep a NaN. */
export type Reduction = (typeof REDUCTIONS)[number];
export type Op = (typeof OPS)[number];

export const typeCode = (type: hip.ElementType) => TYPES.indexOf(type);
export const opCode = (op: Op) => OPS.indexOf(op);

/** What a TypedArray may hold. It holds the first, unless the call says otherwise. */
const CARRIED: Readonly<Record<string, readonly hip.ElementType[]>> = {
  Float32Array: ['f32', 'cf32'],
  Float64Array: ['f64', 'cf64'],
  Float16Array: ['f16'],
  Int8Array: ['i8'],
  Int16Array: ['i16'],
  Int32Array: ['i32'],
  BigInt64Array: ['i64'],
  Uint8Array: ['u8', 'f8_e4m3_fnuz', 'f8_e5m2_fnuz', 'f8_e4m3', 'f8_e5m2'],
  Uint8ClampedArray: ['u8'],
  Uint16Array: ['u16', 'f16', 'bf16'],
  Uint32Array: ['u32'],
  BigUint64Array: ['u64'],
};

type Carrier = new (lengthOrBuffer: number | ArrayBufferLike) => hip.TypedArray;

const carrierNamed = (kind: string) => Reflect.get(globalThis, kind) as Carrier;

/** The constructor of the TypedArray that holds a type on every version of Node. */
export function carrierOf(type: hip.ElementType): Carrier {
  return carrierNamed(
    Object.keys(CARRIED).findLast(
      (kind) => kind !== 'Uint8ClampedArray' && CARRIED[kind]?.includes(type),
    ) as string,
  );
}

const BYTES = Object.fromEntries(
  hip.interop.elementTypes.map((type) => [
    type,
    Number(/\d+/.exec(type)) / (type.startsWith('c') ? 4 : 8),
  ]),
) as Record<hip.ElementType, number>;

export const elementBytes = (type: hip.ElementType) => BYTES[type];

/** Runs an allocation, and names the call if it fails. */
export function allocating<T>(fn: string, bytes: number, allocate: () => T): T {
  try {
    return allocate();
  } catch (cause) {
    throw new CollectivesError('alloc_failed', `${fn}: cannot allocate ${bytes} bytes`, { cause });
  }
}

/** A checked array. One on the device is staged through the host. */
export class Operand {
  readonly type: hip.ElementType;
  readonly length: number;
  /** The array itself, or its staging copy. */
  readonly bytes: Uint8Array;
  readonly #carried: readonly hip.ElementType[];
  readonly #kind: string | undefined;

  constructor(
    readonly fn: string,
    readonly name: string,
    readonly array: hip.Memory,
    type?: hip.ElementType,
  ) {
    const device = hip.interop.deviceArrayInfo(array);
    const host = hip.interop.hostArrayInfo(array);
    if (device ? device.address === -1 : !host || host.detached) {
      throw badArgument(fn, name, 'a live TypedArray or DeviceArray', array);
    }
    this.#kind = host?.kind;
    this.#carried = device ? [device.type] : (CARRIED[host?.kind as string] ?? []);
    this.type = checkChoice(fn, `the type of ${name}`, type ?? this.#carried[0], this.#carried);
    const { buffer, byteOffset, BYTES_PER_ELEMENT } = array as hip.TypedArray;
    const byteLength = host ? host.length * BYTES_PER_ELEMENT : array.byteLength;
    if (byteLength > constants.MAX_LENGTH) {
      throw badArgument(fn, name, `of at most ${constants.MAX_LENGTH} bytes in this Node`, array);
    }
    this.bytes = device
      ? allocating(fn, byteLength, () => new Uint8Array(byteLength))
      : new Uint8Array(buffer, byteOffset, byteLength);
    this.length = byteLength / elementBytes(this.type);
    if (!Number.isInteger(this.length)) throw badArgument(fn, name, `whole ${type} numbers`, array);
  }

  /** Brings the contents to `bytes`, after the work that `hip.memcpy` waits for. */
  read(): this {
    if (!this.#kind) hip.memcpy(this.bytes, this.array);
    return this;
  }

  /** Takes `bytes` back to the array. */
  write(): void {
    if (!this.#kind) hip.memcpy(this.array, this.bytes);
  }

  /** The argument `name`, which must hold the same type. */
  sibling(name: string, array: hip.Memory): Operand {
    const other = new Operand(this.fn, name, array);
    if (other.type === this.type) return other;
    if (other.#carried.includes(this.type)) return new Operand(this.fn, name, array, this.type);
    if (this.#carried.includes(other.type)) return other;
    throw badArgument(this.fn, name, `an array of ${this.type}, as ${this.name} is`, array);
  }

  /** A new array of the same kind and type. */
  like(length: number): Operand {
    const { fn, type } = this;
    const bytes = length * elementBytes(type);
    const array = allocating(fn, bytes, () =>
      this.#kind
        ? new (carrierNamed(this.#kind))(new ArrayBuffer(bytes))
        : hip.malloc(type, length),
    );
    return new Operand(fn, 'output', array, type);
  }

  overlaps({ bytes: b }: Operand): boolean {
    const a = this.bytes;
    const end = Math.min(a.byteOffset + a.length, b.byteOffset + b.length);
    return a.buffer === b.buffer && Math.max(a.byteOffset, b.byteOffset) < end;
  }

  /** Checks that the type has the reduction. */
  reduction(op: unknown): Reduction {
    const checked = checkChoice(this.fn, 'op', op, REDUCTIONS);
    const unordered = this.type.startsWith('c') && (checked === 'min' || checked === 'max');
    if (unordered || typeCode(this.type) < 0) throw refusal(this.fn, `${this.type} has no ${op}`);
    return checked;
  }
}

/** Fills `target` from `source`. `set` is several times slower where a buffer is shared. */
export function copy(target: hip.TypedArray, source: hip.TypedArray): void {
  addon().copyRows(target, source, 1, Math.max(target.byteLength, source.byteLength), 0, 0);
}
