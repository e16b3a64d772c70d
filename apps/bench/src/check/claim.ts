import type { Coefficient } from '../case/problem.js';
import type { Format } from '../data/formats.js';
import type { Matrix } from './matrix.js';

/** A coefficient times one matrix, or times the product of two. A coefficient of 0 reads neither. */
export type Term = readonly [Coefficient, Matrix] | readonly [Coefficient, Matrix, Matrix];

/** That a matrix equals a sum of terms, up to the rounding which that sum allows. */
export interface Claim {
  /** What `actual` is, for messages: `C`. */
  name: string;
  actual: Matrix;
  expected: readonly Term[];
  /** The triangle that the claim is about, if not the whole matrix: `'U'` or `'L'`. */
  within?: string;
  /** A magnitude whose rounding every element may have too, where errors are bounded by a norm. */
  norm?: number;
  /** A further error that an element of some size may have, where rounding is left to chance. */
  slack?(i: number, j: number, size: number): number;
}

/** How a routine rounds. */
export interface Rounding {
  /** The unit roundoff of its sums and products. */
  arithmetic: number;
  /** The type that it stores results in. */
  storage: Format;
}

/** The rows of column j that a claim is about: from the first up to, but not including, the end. */
export function rowsOf({ actual, within }: Claim, j: number): [first: number, end: number] {
  return [within === 'L' ? j : 0, within === 'U' ? j + 1 : actual.rows];
}
