// One description of every floating-point format that is narrower than f32.
const DOUBLE_BIAS = 1023;
/** Adding this and taking it away rounds a smaller double to the nearest integer, ties to even. */
const ROUNDER = 2 ** 52;

const scratch = new DataView(new ArrayBuffer(8));

/**
 * Which codes are not numbers. `ieee`: the top exponent holds the infinities and NaNs. `finite`:
 * the top code of each sign is NaN. `fnuz`: the code of -0 is NaN, and the bias is one more.
 */
type Specials = 'ieee' | 'finite' | 'fnuz';

/** A binary format of a sign bit, an exponent and a fraction. */
export class FloatFormat {
  readonly #fractionBits: number;
  readonly #specials: Specials;
  readonly #sign: number;
  readonly #bias: number;
  /** The code after the largest number's: infinity, or NaN where there is none. */
  readonly #beyond: number;
  readonly #nan: number;
  /** The distance between neighbouring values, for each biased exponent. */
  readonly #steps: Float64Array;

  constructor(exponentBits: number, fractionBits: number, specials: Specials) {
    const exponents = 1 << exponentBits;
    this.#fractionBits = fractionBits;
    this.#specials = specials;
    this.#sign = exponents << fractionBits;
    this.#bias = exponents / 2 - (specials === 'fnuz' ? 0 : 1);
    this.#beyond = this.#sign - { ieee: 1 << fractionBits, finite: 1, fnuz: 0 }[specials];
    this.#nan = this.#beyond | (specials === 'ieee' ? 1 << (fractionBits - 1) : 0);
    this.#steps = new Float64Array(exponents).map(
      (_, exponent) => 2 ** (Math.max(exponent, 1) - this.#bias - fractionBits),
    );
  }

  /** With `saturate`, a finite value that is too large becomes the largest number. */
  encode(value: number, saturate: boolean): number {
    if (Number.isNaN(value)) return this.#nan;
    scratch.setFloat64(0, value);
    const top = scratch.getUint16(0);
    const exponent = Math.max(((top & 0x7fff) >> 4) - DOUBLE_BIAS + this.#bias, 1);
    const step = this.#steps[exponent];
    let code = saturate && Number.isFinite(value) ? this.#beyond - 1 : this.#beyond;
    if (step !== undefined) {
      // The leading 1 of the significand, and any carry from rounding, add to the exponent.
      const significand = Math.abs(value) / step + ROUNDER - ROUNDER;
      code = Math.min(code, ((exponent - 1) << this.#fractionBits) + significand);
    }
    return code === 0 && this.#specials === 'fnuz' ? 0 : code | ((top >> 15) * this.#sign);
  }

  decode(bits: number): number {
    if (bits === this.#nan) return Number.NaN;
    const sign = bits & this.#sign ? -1 : 1;
    const magnitude = bits & ~this.#sign;
    if (magnitude >= this.#beyond) {
      return this.#specials === 'ieee' && magnitude === this.#beyond ? sign * Infinity : Number.NaN;
    }
    const exponent = magnitude >> this.#fractionBits;
    const significand = magnitude - (Math.max(exponent - 1, 0) << this.#fractionBits);
    return sign * (this.#steps[exponent] as number) * significand;
  }
}
