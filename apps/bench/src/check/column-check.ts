// The judge: one column of a claim, element by element, in doubles.
import { type Claim, type Rounding, rowsOf, type Term } from './claim.js';
import type { Matrix } from './matrix.js';

/** A coefficient as its two parts. */
export function parts(term: Term): readonly [re: number, im: number] {
  return typeof term[0] === 'number' ? [term[0], 0] : term[0];
}

/** How many products are added to make one element. */
export function depthOf(claim: Claim): number {
  return claim.expected.reduce((depth, term) => depth + (term[2]?.rows ?? 1), 0);
}

/**
 * The error allowed, as a share of the sum of the products' magnitudes. Rounding errors of mixed
 * sign grow with the root of their number; the worst case, linear, would hide a dropped product.
 */
export function toleranceOf(claim: Claim, rounding: Rounding): number {
  return rounding.arithmetic * (8 + 2 * Math.sqrt(depthOf(claim)));
}

/** Evaluates columns of one claim. */
export class ColumnCheck {
  /** The largest error so far, relative to the magnitude of what was added up. */
  worstError = 0;

  readonly #re: Float64Array;
  readonly #im: Float64Array;
  readonly #magnitude: Float64Array;
  readonly #tolerance: number;

  constructor(
    readonly claim: Claim,
    readonly rounding: Rounding,
  ) {
    const { rows } = claim.actual;
    this.#re = new Float64Array(rows);
    this.#im = new Float64Array(rows);
    this.#magnitude = new Float64Array(rows);
    this.#tolerance = toleranceOf(claim, rounding);
  }

  /** Describes the first wrong element of column j, if there is one. */
  mismatch(j: number): string | undefined {
    this.#evaluate(j);
    const { actual, name } = this.claim;
    const { rows, re, im } = actual;
    const { roundoff, least, largest, saturates } = this.rounding.storage;
    const [first, end] = rowsOf(this.claim, j);
    for (let i = first; i < end; i++) {
      const gotRe = re[i + j * rows] as number;
      const gotIm = im ? (im[i + j * rows] as number) : 0;
      const wantRe = this.#re[i] as number;
      const wantIm = this.#im[i] as number;
      const magnitude = (this.#magnitude[i] as number) + (this.claim.norm ?? 0);
      const error = Math.max(Math.abs(gotRe - wantRe), Math.abs(gotIm - wantIm));
      if (error === 0) continue;
      const size = Math.abs(wantRe) + Math.abs(wantIm);
      let allowed = this.#tolerance * magnitude + roundoff * size + least;
      if (error > allowed) allowed += this.claim.slack?.(i, j, size) ?? 0;
      if (error <= allowed && error < Infinity) {
        this.worstError = Math.max(this.worstError, error / (magnitude + least));
        continue;
      }
      // A sum may be too large for a narrow type.
      const overflow = Math.sign(wantRe) * (saturates ? largest : Infinity);
      if (size + allowed > largest && gotRe === overflow) continue;
      const show = (a: number, b: number) => (im ? `[${a}, ${b}]` : `${a}`);
      return `${name}(${i}, ${j}) is ${show(gotRe, gotIm)}, expected ${show(wantRe, wantIm)}`;
    }
    return undefined;
  }

  #evaluate(j: number): void {
    for (const sums of [this.#re, this.#im, this.#magnitude]) sums.fill(0);
    for (const term of this.claim.expected) {
      const [a, b] = parts(term);
      const [, left, right] = term;
      if (!right) {
        this.#add(left, j, a, b);
        continue;
      }
      for (let l = 0; l < right.rows; l++) {
        const c = right.re[l + j * right.rows] as number;
        const d = right.im ? (right.im[l + j * right.rows] as number) : 0;
        this.#add(left, l, a * c - b * d, a * d + b * c);
      }
    }
  }

  /** Adds (a + bi) times a column of `matrix`. */
  #add({ rows, re, im }: Matrix, column: number, a: number, b: number): void {
    const sumRe = this.#re;
    const sumIm = this.#im;
    const magnitude = this.#magnitude;
    const scale = Math.abs(a) + Math.abs(b);
    for (let i = 0, at = column * rows; i < rows; i++, at++) {
      const c = re[at] as number;
      const d = im ? (im[at] as number) : 0;
      (sumRe[i] as number) += a * c - b * d;
      (sumIm[i] as number) += a * d + b * c;
      (magnitude[i] as number) += scale * (Math.abs(c) + Math.abs(d));
    }
  }
}
