// A solver's result is judged by its residual, which is small however the problem is conditioned.
import { Mismatch } from '../check/check-claim.js';
import type { Claim } from '../check/claim.js';
import { Matrix } from '../check/matrix.js';
import type { Random } from '../data/random.js';
import {
  columnNorm,
  innerProduct,
  makeDominant,
  permuted,
  probe,
  reflected,
  solveGram,
  tabulate,
  times,
  unitLower,
  upper,
  withRows,
} from './factor-algebra.js';
import type { Reference } from './reference.js';

type Inputs = Record<'trans' | 'uplo', string> & Record<'A' | 'B', Matrix> & { ipiv?: Matrix };
type Solver = Reference<Inputs, 'A' | 'B' | 'C' | 'ipiv' | 'info' | 'deviceInfo'>;

/** That `actual` is `left` times `right`, up to the rounding of a factorisation with that `norm`. */
function isProduct(name: string, actual: Matrix, left: Matrix, right: Matrix, norm = 0): Claim {
  return { name, actual, expected: [[1, left, right]], norm };
}

function infoIs(info: Matrix, value: number): Claim {
  return { name: 'info', actual: info, expected: [[1, tabulate(1, 1, info, () => value)]] };
}

function diagonalOf(A: Matrix): [re: number, im: number][] {
  return Array.from({ length: Math.min(A.rows, A.columns) }, (_, i) => A.get(i, i));
}

function checkRealDiagonal(A: Matrix, positive: boolean): void {
  const i = diagonalOf(A).findIndex(([re, im]) => im !== 0 || (positive && !(re > 0)));
  if (i < 0) return;
  const expected = positive ? 'a positive number' : 'a real number';
  throw new Mismatch(`A(${i}, ${i}) is [${A.get(i, i).join(', ')}], expected ${expected}`);
}

/** Any regular triangles are factors of some matrix, and so is any choice of pivots. */
function prepareFactors({ A, ipiv }: Inputs, random: Random): void {
  makeDominant(A);
  for (let i = 0; ipiv && i < ipiv.rows; i++) {
    ipiv.set(i, 0, i + 1 + Math.floor(random() * (ipiv.rows - i)));
  }
}

/** That `left` times `right` times X is B. */
function solves(name: string, left: Matrix, right: Matrix, X: Matrix, B: Matrix): Claim {
  const Z = probe(X.columns, X);
  const partial = times(right, times(X, Z));
  return isProduct(name, times(B, Z), left, partial, 2 * columnNorm(partial));
}

export const getrf: Solver = {
  claims({ A }, { A: factors, ipiv, info }) {
    const L = unitLower(factors);
    // A complex pivot is the largest by |re| + |im|.
    const most = L.im ? Math.SQRT2 * (1 + 1e-6) : 1;
    const at = ipiv ? L.re.findIndex((re, i) => re ** 2 + (L.im?.[i] ?? 0) ** 2 > most ** 2) : -1;
    if (at >= 0) {
      const place = `${at % L.rows}, ${Math.floor(at / L.rows)}`;
      throw new Mismatch(`L(${place}) is larger than pivoting allows`);
    }
    return [
      isProduct('P A', permuted(A, ipiv), L, upper(factors)),
      infoIs(info, 1 + diagonalOf(factors).findIndex(([re, im]) => re === 0 && im === 0)),
    ];
  },
};

export const getrf_npvt: Solver = { ...getrf, prepare: ({ A }) => makeDominant(A) };

export const getrs: Solver = {
  prepare: prepareFactors,
  claims({ trans, A, ipiv, B }, { B: X }) {
    const [L, U] = [unitLower(A).op(trans), upper(A).op(trans)];
    return trans === 'N'
      ? [solves('P B', L, U, X, permuted(B, ipiv))]
      : [solves('B', U, L, permuted(X, ipiv), B)];
  },
};

export const getri: Solver = {
  prepare: prepareFactors,
  claims({ A, ipiv }, outputs) {
    const identity = tabulate(A.rows, A.rows, A, (i, j) => Number(i === j));
    return [
      solves('P', unitLower(A), upper(A), outputs.C ?? outputs.A, permuted(identity, ipiv)),
      infoIs(outputs.info, 0),
    ];
  },
};

export { getri as getri_npvt, getri as getri_outofplace, getri as getri_npvt_outofplace };

export const geqrf: Solver = {
  claims({ A }, { A: factors, ipiv: tau }) {
    checkRealDiagonal(factors, false);
    const V = unitLower(factors);
    const Z = probe(A.columns, A);
    const rebuilt = reflected(V, tau, times(upper(factors), Z));
    // A reflector is unitary if |tau|^2 |v|^2 = 2 Re tau.
    const lengths = tabulate(tau.rows, 1, tau, (l) => {
      return innerProduct(V, l, V, l)[0] * Math.hypot(...tau.get(l)) ** 2;
    });
    const realParts = tabulate(tau.rows, 1, tau, (l) => tau.get(l)[0]);
    return [
      isProduct('Q R', rebuilt, A, Z, 2 * columnNorm(rebuilt)),
      {
        name: '|tau v|^2',
        actual: lengths,
        expected: [[2, realParts]],
        norm: 2 + Math.sqrt(A.rows),
      },
    ];
  },
};

/** The claims on the X of M X = B, where R is the triangle of M or, if that is wide, of M^H. */
function bestSolution(M: Matrix, R: Matrix, X: Matrix, B: Matrix): Claim[] {
  const adjoint = M.op('C');
  const norm = (2 + Math.sqrt(X.rows) / 4) * columnNorm(B);
  if (M.rows > M.columns) {
    return [isProduct('A^H A X', times(adjoint, times(M, X)), adjoint, B, norm * columnNorm(M))];
  }
  if (M.rows === M.columns) return [isProduct('B', B, M, X, norm)];
  // Of all solutions, the shortest is the one that combines the rows of M.
  return [isProduct('B', B, M, X, norm), isProduct('X', X, adjoint, solveGram(R, B), norm)];
}

export const gels: Solver = {
  prepare({ trans, A, B }) {
    makeDominant(A);
    // Rows that are only room for X must not be read.
    for (let j = 0; j < B.columns; j++) {
      for (let i = trans === 'N' ? A.rows : A.columns; i < B.rows; i++) B.set(i, j, Number.NaN);
    }
  },
  claims({ trans, A, B }, { A: factors, B: solution, info, deviceInfo }) {
    const regular = infoIs(deviceInfo ?? info, 0);
    if (B.columns === 0) return [regular, { name: 'A', actual: factors, expected: [[1, A]] }];
    if (A.re.length === 0) {
      const zeros = new Matrix(B.rows, B.columns, B.im !== undefined);
      return [regular, { name: 'X', actual: solution, expected: [[1, zeros]] }];
    }
    checkRealDiagonal(factors, false);
    const flag = A.rows < A.columns ? 'C' : 'N';
    const [tall, R] = [A.op(flag), upper(factors.op(flag))];
    const columns = probe(R.columns, R);
    const gram = times(R.op('C'), times(R, columns));

    const M = A.op(trans);
    const Z = probe(B.columns, B);
    const [X, given] = [times(withRows(solution, M.columns), Z), times(withRows(B, M.rows), Z)];
    // The triangle of A^T is the conjugate of that of A^H.
    const triangle = trans === 'T' ? R.op('T').op('C') : R;
    return [
      regular,
      isProduct('R^H R', gram, tall.op('C'), times(tall, columns), 2 * columnNorm(gram)),
      ...bestSolution(M, triangle, X, given),
    ];
  },
};

const upperFactor = (uplo: string, A: Matrix) => upper(A.op(uplo === 'U' ? 'N' : 'C'));

export const potrf: Solver = {
  prepare: ({ A }) => makeDominant(A),
  claims({ uplo, A }, { A: factor, info }) {
    checkRealDiagonal(factor, true);
    const U = upperFactor(uplo, factor);
    return [isProduct('A', A, U.op('C'), U), infoIs(info, 0)];
  },
};

export const potrs: Solver = {
  prepare: prepareFactors,
  claims({ uplo, A, B }, { B: X }) {
    const U = upperFactor(uplo, A);
    return [solves('B', U.op('C'), U, X, B)];
  },
};
