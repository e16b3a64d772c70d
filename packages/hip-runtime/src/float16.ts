// Conversions between numbers and the bits of the two 16-bit floating-point formats.
import { badArgument } from './arguments.js';
import { hostArrayInfo } from './host-array.js';

const SIGN = 0x8000;
const DOUBLE_BIAS = 1023;
/** Adding this and taking it away rounds a smaller double to the nearest integer, ties to even. */
const ROUNDER = 2 ** 52;

const scratch = new DataView(new ArrayBuffer(8));

/** A binary format of a sign bit, an exponent, and `fractionBits` more. */
class Format {
  readonly #fractionBits: number;
  readonly #bias: number;
  readonly #infinity: number;
  /** The distance between neighbouring values, for each biased exponent. */
  readonly #steps: Float64Array;

  constructor(fractionBits: number) {
    const exponents = SIGN >> fractionBits;
    this.#fractionBits = fractionBits;
    this.#bias = exponents / 2 - 1;
    this.#infinity = (exponents - 1) << fractionBits;
    this.#steps = new Float64Array(exponents - 1).map(
      (_, exponent) => 2 ** (Math.max(exponent, 1) - this.#bias - fractionBits),
    );
  }

  encode(value: number): number {
    if (Number.isNaN(value)) return this.#infinity | (1 << (this.#fractionBits - 1));
    scratch.setFloat64(0, value);
    const top = scratch.getUint16(0);
    const exponent = Math.max(((top & ~SIGN) >> 4) - DOUBLE_BIAS + this.#bias, 1);
    const step = this.#steps[exponent];
    if (step === undefined) return (top & SIGN) | this.#infinity;
    // The leading 1 of the significand, and any carry from rounding, add to the exponent.
    const significand = Math.abs(value) / step + ROUNDER - ROUNDER;
    return (top & SIGN) | (((exponent - 1) << this.#fractionBits) + significand);
  }

  decode(bits: number): number {
    const sign = bits & SIGN ? -1 : 1;
    const magnitude = bits & ~SIGN;
    const exponent = magnitude >> this.#fractionBits;
    const step = this.#steps[exponent];
    if (step === undefined) return magnitude === this.#infinity ? sign * Infinity : Number.NaN;
    return sign * step * (magnitude - (Math.max(exponent - 1, 0) << this.#fractionBits));
  }
}

const F16 = new Format(10);
const BF16 = new Format(7);

function encodeAll(
  fn: string,
  format: Format,
  values: ArrayLike<number>,
): Uint16Array<ArrayBuffer> {
  const host = hostArrayInfo(values);
  const length = host?.length ?? (typeof values === 'object' ? values?.length : undefined);
  if (host?.detached || !Number.isSafeInteger(length) || (length as number) < 0) {
    throw badArgument(fn, 'values', 'an array of numbers', values);
  }
  const bits = new Uint16Array(length as number);
  for (let i = 0; i < bits.length; i++) {
    const value = values[i];
    if (typeof value !== 'number') throw badArgument(fn, `values[${i}]`, 'a number', value);
    bits[i] = format.encode(value);
  }
  return bits;
}

function decodeAll(fn: string, format: Format, bits: Uint16Array): Float32Array<ArrayBuffer> {
  const host = hostArrayInfo(bits);
  if (host?.kind !== 'Uint16Array' || host.detached) {
    throw badArgument(fn, 'bits', 'a Uint16Array', bits);
  }
  const values = new Float32Array(host.length);
  for (let i = 0; i < values.length; i++) values[i] = format.decode(bits[i] as number);
  return values;
}

/** The IEEE half-precision bits of each number, rounded once, to nearest even. */
export function toF16(values: ArrayLike<number>): Uint16Array<ArrayBuffer> {
  return encodeAll('toF16', F16, values);
}

/** The exact value of each IEEE half-precision number. */
export function fromF16(bits: Uint16Array): Float32Array<ArrayBuffer> {
  return decodeAll('fromF16', F16, bits);
}

/** The bfloat16 bits of each number, rounded once, to nearest even. */
export function toBf16(values: ArrayLike<number>): Uint16Array<ArrayBuffer> {
  return encodeAll('toBf16', BF16, values);
}

/** The exact value of each bfloat16 number. */
export function fromBf16(bits: Uint16Array): Float32Array<ArrayBuffer> {
  return decodeAll('fromBf16', BF16, bits);
}
