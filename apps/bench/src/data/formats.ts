import type { ElementType } from '@rocjs/blas-spec';
import { fromBf16, fromF16, type HostArray, toBf16, toF16 } from '@rocjs/hip-runtime';

/** How the clients hold numbers of one element type. */
export interface Format {
  /** An array of NaN. */
  allocate(lanes: number): HostArray<ElementType>;
  /** The item of such an array for a number, and back. */
  encode(value: number): number | bigint;
  decode(item: number | bigint): number;
  /** Half the distance from 1 to the next number; 0 for integers. */
  roundoff: number;
  /** The least positive and the largest finite number. */
  least: number;
  largest: number;
}

function floats(
  Carrier: Float32ArrayConstructor | Float64ArrayConstructor,
  roundoff: number,
  least: number,
  largest: number,
): Format {
  const allocate = (lanes: number) => new Carrier(lanes).fill(Number.NaN);
  return { allocate, encode: Number, decode: Number, roundoff, least, largest };
}

function narrowFloats(
  narrow: (values: number[]) => Uint16Array,
  widen: (items: Uint16Array) => Float32Array,
  limits: Pick<Format, 'roundoff' | 'least' | 'largest'>,
): Format {
  let values: Float32Array | undefined;
  const encode = (value: number) => narrow([value])[0] as number;
  return {
    allocate: (lanes) => new Uint16Array(lanes).fill(encode(Number.NaN)),
    encode,
    decode(item) {
      values ??= widen(Uint16Array.from({ length: 2 ** 16 }, (_, bits) => bits));
      return values[item as number] as number;
    },
    ...limits,
  };
}

/** Integers have no NaN, so a value that no test uses stands in for it. */
function integers(allocate: Format['allocate'], encode: Format['encode'] = Math.round): Format {
  return { allocate, encode, decode: Number, roundoff: 0, least: 0, largest: Infinity };
}

const single = floats(Float32Array, 2 ** -24, 2 ** -149, (2 - 2 ** -23) * 2 ** 127);
const double = floats(Float64Array, 2 ** -53, Number.MIN_VALUE, Number.MAX_VALUE);

export const formats: Record<ElementType, Format> = {
  f16: narrowFloats(toF16, fromF16, { roundoff: 2 ** -11, least: 2 ** -24, largest: 65504 }),
  bf16: narrowFloats(toBf16, fromBf16, {
    roundoff: 2 ** -8,
    least: 2 ** -133,
    largest: 255 * 2 ** 120,
  }),
  f32: single,
  f64: double,
  cf32: single,
  cf64: double,
  i8: integers((lanes) => new Int8Array(lanes).fill(-123)),
  i32: integers((lanes) => new Int32Array(lanes).fill(-123_456_789)),
  i64: integers((lanes) => new BigInt64Array(lanes).fill(-123_456_789n), BigInt),
};

/** A number as it is after being stored as `type`. */
export function rounded(type: ElementType, value: number): number {
  const { allocate, encode, decode } = formats[type];
  const cell: Record<number, number | bigint> = allocate(1);
  cell[0] = encode(value);
  return decode(cell[0]);
}
