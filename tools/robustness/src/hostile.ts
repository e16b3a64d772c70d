// Arguments that a library must survive.
import type { Dice } from './dice.js';

/** What a hostile getter or callback throws. A library may let it pass. */
export class Planted extends Error {}

const numbers = [
  ...[0, -0, -1, -3, 0.5, 2.5, 1e-320, 100, 65_537, Number.NaN],
  ...[2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32, 2 ** 32 + 1, 2 ** 40, -(2 ** 40), 2 ** 52],
  ...[2 ** 53 - 1, 1 - 2 ** 53, 2 ** 53, 2 ** 63, 2 ** 64, 1e300],
  ...[Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY],
];

/** As paths, all of them stay in the working folder. */
const texts = ['', 'x', '4', '__proto__', 'constructor', 'a\0b', '\ud800', 'n'.repeat(5000)];

const typedArrays = [Uint8Array, Int32Array, Float32Array, Float64Array, BigInt64Array];

type Carrier = new (buffer: ArrayBufferLike, offset?: number, length?: number) => Uint8Array;
type Resizable = ArrayBuffer & { resizable: boolean; resize(bytes: number): void };

/** The constructors of buffers that can change their size, which ES2023's types lack. */
const sized = (kind: typeof ArrayBuffer | typeof SharedArrayBuffer, bytes: number) =>
  Reflect.construct(kind, [bytes, { maxByteLength: bytes }]) as Resizable;

function plant(): never {
  throw new Planted('planted');
}

/** Detaches, frees or destroys a value and its members, as far as it can. */
export function ruin(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null || depth > 2 || spies.has(value)) return;
  if (ArrayBuffer.isView(value)) {
    const buffer = value.buffer as Resizable;
    if (buffer.resizable) buffer.resize(0);
    else if (buffer instanceof ArrayBuffer) tryToDetach(buffer);
  } else if (Symbol.dispose in value) {
    (value as Disposable)[Symbol.dispose]();
  } else {
    for (const member of Object.values(value)) ruin(member, depth + 1);
  }
}

function tryToDetach(buffer: ArrayBuffer): void {
  try {
    structuredClone(buffer, { transfer: [buffer] });
  } catch {
    // It is detached already, or Node does not let it be.
  }
}

/** Objects that run code when they are looked at. */
const spies = new WeakSet<object>();

/** A stand-in for `target` that calls `action` at one of the reads of it. */
function spy(target: object, dice: Dice, action: () => void): object {
  let reads = dice.below(6);
  const proxy = new Proxy(target, {
    get(_, key) {
      if (reads-- === 0) action();
      return Reflect.get(target, key);
    },
  });
  spies.add(proxy);
  return proxy;
}

/** A TypedArray like `array`, with something wrong or unusual about its memory. */
function damaged(array: Uint8Array, dice: Dice): unknown {
  const kind = array.constructor as Carrier;
  const { byteLength, length } = array;
  const buffer = sized(ArrayBuffer, byteLength);
  const view = new kind(buffer, 0, length);
  return dice.pick([
    () => (length > 0 ? array.subarray(0, dice.below(length)) : array),
    () => new kind(sized(SharedArrayBuffer, byteLength)),
    () => view,
    () => {
      buffer.resize(byteLength >> 1);
      return view;
    },
    () => {
      tryToDetach(buffer);
      return view;
    },
    () => {
      const liar = new kind(new ArrayBuffer(array.BYTES_PER_ELEMENT));
      return Object.defineProperties(liar, {
        length: { value: length },
        byteLength: { value: byteLength },
      });
    },
  ])();
}

function stranger(dice: Dice): unknown {
  return dice.pick<() => unknown>([
    () => undefined,
    () => null,
    () => dice.oneIn(2),
    () => dice.pick(numbers),
    () => dice.pick(texts),
    () => dice.pick([1n, -1n, 2n ** 64n]),
    () => Symbol('stray'),
    () => plant,
    () => ({}),
    () => Object.create(null),
    () => [],
    () => [null],
    () => ({ valueOf: plant, toString: plant }),
    () => new (dice.pick(typedArrays))(dice.below(9)),
    () => new DataView(new ArrayBuffer(8)),
    () => new ArrayBuffer(8),
  ])();
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' &&
  value !== null &&
  !spies.has(value) &&
  (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype);

/** Something to pass in place of `value`. `others` are the call's arguments, to alias or to ruin. */
export function hostile(value: unknown, dice: Dice, others: readonly unknown[]): unknown {
  if (dice.oneIn(4)) return dice.oneIn(4) ? dice.pick(others) : stranger(dice);
  if (typeof value === 'number') return dice.pick(numbers);
  if (typeof value === 'string') return dice.pick(texts);
  if (typeof value !== 'object' || value === null || spies.has(value)) return stranger(dice);
  if (ArrayBuffer.isView(value)) {
    return value instanceof DataView ? value : damaged(value as Uint8Array, dice);
  }
  if (!isPlain(value)) {
    if (dice.oneIn(4)) return Object.create(Object.getPrototypeOf(value));
    if (dice.oneIn(3)) return spy(value, dice, plant);
    ruin(value);
    return value;
  }
  const keys = Object.keys(value);
  if (keys.length === 0 || dice.oneIn(2)) {
    return spy(value, dice, dice.oneIn(4) ? plant : () => ruin([...others]));
  }
  const copy = Object.assign(Array.isArray(value) ? [] : {}, value);
  if (Array.isArray(copy) && dice.oneIn(4))
    return Object.assign(copy, { length: dice.pick([0, 2 ** 32 - 1]) });
  const key = dice.pick(keys);
  return Object.assign(copy, { [key]: hostile(value[key], dice, others) });
}

/** Replaces up to three of a call's arguments. Says whether it replaced any. */
export function corrupt(values: unknown[], dice: Dice): boolean {
  const [count, others] = [values.length > 0 ? dice.pick([0, 1, 1, 1, 2, 3]) : 0, [...values]];
  for (const at of new Set(Array.from({ length: count }, () => dice.below(values.length)))) {
    values[at] = hostile(values[at], dice, others);
  }
  return count > 0;
}
