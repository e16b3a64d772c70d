// The screen for large claims. Multiplying both sides from the left by a row of random signs takes
// time in proportion to the matrices' sizes, not their product's, and any wrong element upsets the
// number that its column comes to.
import type { Random } from '../data/random.js';
import { type Claim, type Rounding, rowsOf } from './claim.js';
import { parts, toleranceOf } from './column-check.js';
import type { Matrix } from './matrix.js';

/** A row vector. `squares` is the same product taken over squared magnitudes. */
interface Row {
  re: Float64Array;
  im: Float64Array;
  squares: Float64Array;
}

function newRow(length: number): Row {
  const zeros = () => new Float64Array(length);
  return { re: zeros(), im: zeros(), squares: zeros() };
}

/** Sets element j of `result` to `row` times column j of a matrix, over the given rows. */
function setProduct(
  result: Row,
  row: Row,
  matrix: Matrix,
  j: number,
  [first, end]: [number, number],
) {
  const { rows, re, im } = matrix;
  let sumRe = 0;
  let sumIm = 0;
  let squares = 0;
  for (let i = first, at = first + j * rows; i < end; i++, at++) {
    const a = row.re[i] as number;
    const b = row.im[i] as number;
    const c = re[at] as number;
    const d = im ? (im[at] as number) : 0;
    sumRe += a * c - b * d;
    sumIm += a * d + b * c;
    squares += (row.squares[i] as number) * (c * c + d * d);
  }
  result.re[j] = sumRe;
  result.im[j] = sumIm;
  result.squares[j] = squares;
}

function times(row: Row, matrix: Matrix, claim?: Claim): Row {
  const result = newRow(matrix.columns);
  for (let j = 0; j < matrix.columns; j++) {
    setProduct(result, row, matrix, j, claim ? rowsOf(claim, j) : [0, matrix.rows]);
  }
  return result;
}

/** In a triangle each column has one row more than its neighbour, so signs × left is a running sum. */
function timesTriangle(signs: Row, left: Matrix, right: Matrix, upper: boolean): Row {
  const result = newRow(right.columns);
  const running = newRow(left.columns);
  for (let step = 0; step < right.columns; step++) {
    const j = upper ? step : right.columns - 1 - step;
    const sign = signs.re[j] as number;
    for (let l = 0, at = j; l < left.columns; l++, at += left.rows) {
      const re = sign * (left.re[at] as number);
      const im = sign * (left.im?.[at] ?? 0);
      (running.re[l] as number) += re;
      (running.im[l] as number) += im;
      (running.squares[l] as number) += re * re + im * im;
    }
    setProduct(result, running, right, j, [0, right.rows]);
  }
  return result;
}

function project(signs: Row, claim: Claim, left: Matrix, right?: Matrix): Row {
  if (!right) return times(signs, left, claim);
  if (claim.within) return timesTriangle(signs, left, right, claim.within === 'U');
  return times(times(signs, left), right);
}

/** The columns of a claim whose projections differ by more than rounding readily explains. */
export function suspectColumns(claim: Claim, rounding: Rounding, random: Random): number[] {
  const signs = newRow(claim.actual.rows);
  for (let i = 0; i < signs.re.length; i++) {
    // Unequal weights, so that two equal errors cannot cancel.
    const weight = (random() < 0.5 ? -1 : 1) * (1 + random());
    signs.re[i] = weight;
    signs.squares[i] = weight * weight;
  }
  const actual = project(signs, claim, claim.actual);
  const terms = claim.expected.map((term) => {
    const [, left, right] = term;
    const row = project(signs, claim, left, right);
    return { coefficient: parts(term), row, depth: right?.rows ?? 1 };
  });

  const tolerance = toleranceOf(claim, rounding);
  const suspects: number[] = [];
  for (let j = 0; j < claim.actual.columns; j++) {
    let re = actual.re[j] as number;
    let im = actual.im[j] as number;
    // Under random signs the elements' errors add up as the root of the sum of their squares.
    let allowed = 2 * rounding.storage.roundoff * Math.sqrt(actual.squares[j] as number);
    allowed += tolerance * (claim.norm ?? 0) * Math.sqrt(claim.actual.rows);
    for (const { coefficient, row, depth } of terms) {
      const [a, b] = coefficient;
      re -= a * (row.re[j] as number) - b * (row.im[j] as number);
      im -= a * (row.im[j] as number) + b * (row.re[j] as number);
      allowed += tolerance * Math.hypot(a, b) * Math.sqrt(depth * (row.squares[j] as number));
    }
    const error = Math.hypot(re, im);
    if (!Number.isFinite(error) || !(error <= allowed)) suspects.push(j);
  }
  return suspects;
}
