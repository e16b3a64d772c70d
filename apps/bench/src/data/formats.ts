import { type ElementType, elementTypes } from '@rocjs/blas-spec';
import {
  type F8Type,
  fromBf16,
  fromF8,
  fromF16,
  type HostArray,
  toBf16,
  toF8,
  toF16,
} from '@rocjs/hip-runtime';

/** An array of any element type. A complex element is two of its items. */
export type Storage = HostArray<ElementType>;

/** How the clients hold numbers of one element type. */
export interface Format {
  /** An array of NaN. */
  allocate(items: number): Storage;
  /** An array of the given numbers, each rounded to the type. */
  from(values: ArrayLike<number>): Storage;
  /** Sets the start of `values` to the numbers in an array. */
  decode(items: Storage, values: Float64Array): void;
  /** Half the distance from 1 to the next number; 0 for integers. */
  roundoff: number;
  /** The least positive and the largest finite number. */
  least: number;
  largest: number;
  /** Whether a finite number beyond the largest is stored as that, and not as infinity. */
  saturates?: boolean;
}

type Limits = Pick<Format, 'roundoff' | 'least' | 'largest' | 'saturates'>;
type Carrier = { new (items: number): Storage; new (values: ArrayLike<number>): Storage };

/** A type whose TypedArray converts by itself. */
function native(Carrier: Carrier, filler: number, limits: Limits): Format {
  return {
    allocate: (items) => (new Carrier(items) as Float64Array<ArrayBuffer>).fill(filler),
    from: (values) => new Carrier(values),
    decode: (items, values) => values.set(items as Float64Array),
    ...limits,
  };
}

function narrowFloats<Bits extends Uint8Array | Uint16Array>(
  Bits: { new (items: number): Bits; BYTES_PER_ELEMENT: number },
  narrow: (values: ArrayLike<number>) => Bits,
  widen: (items: Bits) => Float32Array,
  limits: Limits,
): Format {
  let table: Float32Array | undefined;
  const [nan = 0] = narrow([Number.NaN]);
  return {
    allocate: (items) => new Bits(items).fill(nan),
    from: narrow,
    decode(items, values) {
      table ??= widen(new Bits(256 ** Bits.BYTES_PER_ELEMENT).map((_, bits) => bits) as Bits);
      const numbers = table;
      for (let i = 0; i < items.length; i++) values[i] = numbers[items[i] as number] as number;
    },
    ...limits,
  };
}

function float8(type: F8Type, limits: Limits): Format {
  return narrowFloats<Uint8Array>(
    Uint8Array,
    (values) => toF8(type, values),
    (items) => fromF8(type, items),
    { ...limits, saturates: true },
  );
}

const exact: Limits = { roundoff: 0, least: 0, largest: Infinity };
const single = native(Float32Array, Number.NaN, {
  roundoff: 2 ** -24,
  least: 2 ** -149,
  largest: (2 - 2 ** -23) * 2 ** 127,
});
const double = native(Float64Array, Number.NaN, {
  roundoff: 2 ** -53,
  least: Number.MIN_VALUE,
  largest: Number.MAX_VALUE,
});

export const formats: Record<ElementType, Format> = {
  f16: narrowFloats<Uint16Array>(Uint16Array, toF16, fromF16, {
    roundoff: 2 ** -11,
    least: 2 ** -24,
    largest: 65504,
  }),
  bf16: narrowFloats<Uint16Array>(Uint16Array, toBf16, fromBf16, {
    roundoff: 2 ** -8,
    least: 2 ** -133,
    largest: 255 * 2 ** 120,
  }),
  f8_e4m3_fnuz: float8('f8_e4m3_fnuz', { roundoff: 2 ** -4, least: 2 ** -10, largest: 240 }),
  f8_e5m2_fnuz: float8('f8_e5m2_fnuz', { roundoff: 2 ** -3, least: 2 ** -17, largest: 57344 }),
  f8_e4m3: float8('f8_e4m3', { roundoff: 2 ** -4, least: 2 ** -9, largest: 448 }),
  f8_e5m2: float8('f8_e5m2', { roundoff: 2 ** -3, least: 2 ** -16, largest: 57344 }),
  f32: single,
  f64: double,
  cf32: single,
  cf64: double,
  // Integers have no NaN, so a value that no test uses stands in for it.
  i8: native(Int8Array, -123, exact),
  i32: native(Int32Array, -123_456_789, exact),
  i64: {
    allocate: (items) => new BigInt64Array(items).fill(-123_456_789n),
    from: (values) => BigInt64Array.from(Array.from(values), (value) => BigInt(Math.trunc(value))),
    decode: (items, values) => values.set(Array.from(items as BigInt64Array, Number)),
    ...exact,
  },
};

/** An array of NaN for an operand. If there is no room for it, the error says what it takes. */
export function allocateOperand(name: string, type: ElementType, elements: number): Storage {
  const { bytes, complex } = elementTypes[type];
  try {
    return formats[type].allocate(complex ? 2 * elements : elements);
  } catch (cause) {
    const gigabytes = ((elements * bytes) / 1e9).toPrecision(3);
    throw new Error(`cannot allocate ${name}, which takes ${gigabytes} GB`, { cause });
  }
}

const scratch = new Float64Array(2 ** 20);

/** The numbers in an array, at the start of one that is good until the next call. */
export function decoded(type: ElementType, items: Storage): Float64Array {
  if (items instanceof Float64Array) return items;
  const values = items.length <= scratch.length ? scratch : new Float64Array(items.length);
  formats[type].decode(items, values);
  return values;
}

/** A number as it is after being stored as `type`. */
export function rounded(type: ElementType, value: number): number {
  return decoded(type, formats[type].from([value]))[0] as number;
}
