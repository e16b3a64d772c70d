import type { Coefficient } from '../case/problem.js';
import type { Matrix } from './matrix.js';

/** A coefficient times one matrix, or times the product of two. A coefficient of 0 reads neither. */
export type Term = readonly [Coefficient, Matrix] | readonly [Coefficient, Matrix, Matrix];

/** That a matrix equals a sum of terms, up to the rounding which that sum allows. */
export interface Claim {
  /** What `actual` is, for messages: `C`. */
  name: string;
  actual: Matrix;
  expected: readonly Term[];
}

/** How a routine rounds. Each is a unit roundoff: half the distance from 1 to the next number. */
export interface Rounding {
  /** Of its sums and products. */
  arithmetic: number;
  /** Of the type that it stores results in. */
  storage: number;
}
