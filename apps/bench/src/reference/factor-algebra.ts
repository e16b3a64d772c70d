// The naive algebra on factors that the solvers' references are stated in.
import { Mismatch } from '../check/check-claim.js';
import { Matrix } from '../check/matrix.js';
import { seededRandom } from '../data/random.js';

type Pair = [re: number, im: number];

const multiply = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];

/** A matrix with the elements that `source` gives. */
export function tabulate(
  rows: number,
  columns: number,
  like: Matrix,
  source: (i: number, j: number) => number | Pair,
): Matrix {
  const result = new Matrix(rows, columns, like.im !== undefined);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) result.set(i, j, source(i, j));
  return result;
}

/** The first `rows` rows of a matrix, with zeros for any that it lacks. */
export function withRows(A: Matrix, rows: number): Matrix {
  return tabulate(rows, A.columns, A, (i, j) => (i < A.rows ? A.get(i, j) : 0));
}

/** The upper trapezoid, without its rows of zeros. */
export function upper(A: Matrix): Matrix {
  const rows = Math.min(A.rows, A.columns);
  return tabulate(rows, A.columns, A, (i, j) => (i <= j ? A.get(i, j) : 0));
}

/** What lies below the diagonal, under a diagonal of ones: an L, or Householder vectors. */
export function unitLower(A: Matrix): Matrix {
  const columns = Math.min(A.rows, A.columns);
  return tabulate(A.rows, columns, A, (i, j) => (i > j ? A.get(i, j) : Number(i === j)));
}

/** Adds a multiple of column l of X to column j of Y. */
function addColumn(Y: Matrix, j: number, [a, b]: Pair, X: Matrix, l: number, end = X.rows): void {
  for (let i = 0, from = l * X.rows, to = j * Y.rows; i < end; i++, from++, to++) {
    const c = X.re[from] as number;
    const d = X.im ? (X.im[from] as number) : 0;
    (Y.re[to] as number) += a * c - b * d;
    if (Y.im) (Y.im[to] as number) += a * d + b * c;
  }
}

/** Column l of X, conjugated, times column j of Y. */
export function innerProduct(X: Matrix, l: number, Y: Matrix, j: number): Pair {
  let [re, im] = [0, 0];
  for (let i = 0; i < X.rows; i++) {
    const [a, b] = X.get(i, l);
    const [c, d] = Y.get(i, j);
    re += a * c + b * d;
    im += a * d - b * c;
  }
  return [re, im];
}

export function times(A: Matrix, B: Matrix): Matrix {
  const C = new Matrix(A.rows, B.columns, A.im !== undefined);
  for (let j = 0; j < B.columns; j++) {
    for (let l = 0; l < B.rows; l++) addColumn(C, j, B.get(l, j), A, l);
  }
  return C;
}

/** The largest 2-norm of a column. */
export function columnNorm(A: Matrix): number {
  let most = 0;
  for (let j = 0; j < A.columns; j++) most = Math.max(most, innerProduct(A, j, A, j)[0]);
  return Math.sqrt(most);
}

/**
 * What to multiply both sides of an equation of n columns by. While n is small it is the identity;
 * then a few random columns, which any wrong element upsets and which keep the check quadratic.
 */
export function probe(n: number, like: Matrix): Matrix {
  if (n <= 48) return tabulate(n, n, like, (i, j) => Number(i === j));
  const random = seededRandom(n);
  return tabulate(n, 3, like, () => (random() < 0.5 ? -1 : 1) * (1 + random()));
}

/** P B, for the P that `pivots` stand for. */
export function permuted(B: Matrix, pivots: Matrix | undefined): Matrix {
  const order = [...Array(B.rows).keys()];
  for (const [i, pivot] of pivots?.re.entries() ?? []) {
    if (!(pivot > i && pivot <= B.rows)) {
      throw new Mismatch(`ipiv(${i}) is ${pivot}, expected ${i + 1} to ${B.rows}`);
    }
    [order[i], order[pivot - 1]] = [order[pivot - 1] as number, order[i] as number];
  }
  return tabulate(B.rows, B.columns, B, (i, j) => B.get(order[i] as number, j));
}

/** Q B, where Q is the product of the I - tau v v^H over the columns v of V. */
export function reflected(V: Matrix, tau: Matrix, B: Matrix): Matrix {
  const result = withRows(B, V.rows);
  for (let j = 0; j < B.columns; j++) {
    for (let l = V.columns - 1; l >= 0; l--) {
      const [re, im] = multiply(tau.get(l), innerProduct(V, l, result, j));
      addColumn(result, j, [-re, -im], V, l);
    }
  }
  return result;
}

/** The X of R^H R X = B, for an upper triangular R with a real diagonal. */
export function solveGram(R: Matrix, B: Matrix): Matrix {
  const X = new Matrix(B.rows, B.columns, B.im !== undefined);
  const divide = (i: number, j: number, [re, im]: Pair) =>
    X.set(i, j, [re / R.get(i, i)[0], im / R.get(i, i)[0]]);
  for (let j = 0; j < B.columns; j++) {
    for (let i = 0; i < B.rows; i++) {
      const [wanted, found] = [B.get(i, j), innerProduct(R, i, X, j)];
      divide(i, j, [wanted[0] - found[0], wanted[1] - found[1]]);
    }
    for (let i = B.rows - 1; i >= 0; i--) {
      divide(i, j, X.get(i, j));
      addColumn(X, j, multiply([-1, 0], X.get(i, j)), R, i, i);
    }
  }
  return X;
}

/**
 * Makes the diagonal dominant, with a positive real part. The matrix is then well conditioned, and
 * so are its triangles, which can thus serve as factors; if it is Hermitian it is positive definite.
 */
export function makeDominant(A: Matrix): void {
  const { rows, columns, re, im } = A;
  const largest = re.reduce(
    (most, x, at) => Math.max(most, Math.abs(x) + Math.abs(im?.[at] ?? 0)),
    0,
  );
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      const scale = (largest || 1) * (i === j ? 1 : Math.max(rows, columns));
      const [a, b] = A.get(i, j);
      A.set(i, j, [a / scale + (i === j ? 3 : 0), b / scale]);
    }
  }
}
