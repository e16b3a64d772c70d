import type { Coefficient } from '../case/problem.js';
import type { Claim, Term } from '../check/claim.js';
import { Matrix } from '../check/matrix.js';
import type { Random } from '../data/random.js';
import type { Reference } from './reference.js';

type Inputs = Record<'side' | 'uplo' | 'diag' | 'trans' | 'transA' | 'transB', string> &
  Record<'alpha' | 'beta', Coefficient> &
  Record<'A' | 'B' | 'C' | 'x', Matrix>;

export const gemm: Reference<Inputs, 'C'> = {
  claims: ({ transA, transB, alpha, A, B, beta, C }, outputs) => [
    {
      name: 'C',
      actual: outputs.C,
      expected: [
        [alpha, A.op(transA), B.op(transB)],
        [beta, C],
      ],
    },
  ],
};

/** The term alpha A B, or alpha B A from the right. */
function fromSide(side: string, alpha: Coefficient, A: Matrix, B: Matrix): Term {
  return side === 'L' ? [alpha, A, B] : [alpha, B, A];
}

/** A coefficient with each of its parts multiplied by a sign. */
function signed(value: Coefficient, re: number, im: number): Coefficient {
  return typeof value === 'number' ? re * value : [re * value[0], im * value[1]];
}

function diagonalMatrix(
  order: number,
  complex: boolean,
  element: (i: number) => Coefficient,
): Matrix {
  const matrix = new Matrix(order, order, complex);
  for (let i = 0; i < order; i++) matrix.set(i, i, element(i));
  return matrix;
}

export const gemmt: Reference<Inputs, 'C'> = {
  claims: (inputs, outputs) =>
    gemm.claims(inputs, outputs).map((claim) => ({ ...claim, within: inputs.uplo })),
};

export const symm: Reference<Inputs, 'C'> = {
  claims: ({ side, alpha, A, B, beta, C }, outputs) => [
    { name: 'C', actual: outputs.C, expected: [fromSide(side, alpha, A, B), [beta, C]] },
  ],
};
export const hemm = symm;

/** C = alpha op(A) op(B)' + beta C, where ' is `adjoint`; `twice` adds that product's adjoint. */
function rankUpdate(adjoint: 'T' | 'C', twice: boolean): Reference<Inputs, 'C'> {
  return {
    claims({ uplo, transA, trans = transA, alpha, A, B = A, beta, C }, outputs) {
      const [left, right] = [A.op(trans), B.op(trans)];
      const expected: Term[] = [
        [alpha, left, right.op(adjoint)],
        [beta, C],
      ];
      if (twice)
        expected.push([signed(alpha, 1, adjoint === 'C' ? -1 : 1), right, left.op(adjoint)]);
      const claim = { name: 'C', actual: outputs.C, expected, within: uplo };
      return [adjoint === 'C' ? withRealDiagonal(claim) : claim];
    },
  };
}

/** A Hermitian result drops the imaginary part of its sum's diagonal, and stores exactly 0. */
function withRealDiagonal(claim: Claim): Claim {
  const { actual, expected } = claim;
  const dropped = diagonalMatrix(actual.rows, true, (i) => {
    if (actual.get(i, i)[1] !== 0) return Number.NaN;
    let sum = 0;
    for (const [scalar, left, right] of expected) {
      if (!right || scalar === 0) continue;
      const [re, im] = typeof scalar === 'number' ? [scalar, 0] : scalar;
      for (let l = 0; l < right.rows; l++) {
        const [a, b] = left.get(i, l);
        const [c, d] = right.get(l, i);
        sum += re * (a * d + b * c) + im * (a * c - b * d);
      }
    }
    return [0, sum];
  });
  return { ...claim, expected: [...expected, [-1, dropped]] };
}

export const syrk = rankUpdate('T', false);
export const herk = rankUpdate('C', false);
export const syr2k = rankUpdate('T', true);
export const her2k = rankUpdate('C', true);
export const syrkx = syrk;
export const herkx = herk;

export const trmm: Reference<Inputs, 'C'> = {
  claims: ({ side, transA, alpha, A, B }, outputs) => [
    { name: 'C', actual: outputs.C, expected: [fromSide(side, alpha, A.op(transA), B)] },
  ],
};

/** Makes the diagonal dominant, even if it is taken as ones. */
function makeRegular({ A }: Inputs, random: Random): void {
  for (const part of A.im ? [A.re, A.im] : [A.re]) {
    const scale = A.rows * part.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1);
    for (let at = 0; at < part.length; at++) (part[at] as number) /= scale;
  }
  const draw = () => (random() < 0.5 ? -1 : 1) * (1 + random());
  for (let i = 0; i < A.rows; i++) A.set(i, i, [draw(), draw()]);
}

/** A residual within the rounding of its own terms is what makes a solve backward stable. */
export const trsm: Reference<Inputs, 'B'> = {
  prepare: makeRegular,
  claims({ side, transA, alpha, A, B }, { B: X }) {
    if (alpha === 0) return [{ name: 'B', actual: X, expected: [] }];
    const zero = new Matrix(B.rows, B.columns, B.im !== undefined);
    const expected: Term[] = [fromSide(side, 1, A.op(transA), X), [signed(alpha, -1, -1), B]];
    return [{ name: 'the residual of B', actual: zero, expected }];
  },
};
export { trsm as trsm_ex };

export const trtri: Reference<Inputs, 'invA'> = {
  prepare: makeRegular,
  claims({ diag, A }, { invA }) {
    // In place, A was read with the stored diagonal that invA has.
    if (diag === 'U') for (let i = 0; i < A.rows; i++) A.set(i, i, 1);
    const identity = diagonalMatrix(A.rows, A.im !== undefined, () => 1);
    return [{ name: '(A invA)', actual: identity, expected: [[1, A, invA]] }];
  },
};

export const geam: Reference<Inputs, 'C'> = {
  claims: ({ transA, transB, alpha, A, beta, B }, outputs) => [
    {
      name: 'C',
      actual: outputs.C,
      expected: [
        [alpha, A.op(transA)],
        [beta, B.op(transB)],
      ],
    },
  ],
};

export const dgmm: Reference<Inputs, 'C'> = {
  claims({ side, A, x }, outputs) {
    const product = new Matrix(A.rows, A.columns, A.im !== undefined);
    for (let j = 0; j < A.columns; j++) {
      for (let i = 0; i < A.rows; i++) {
        const [a, b] = A.get(i, j);
        const [c, d] = x.get(side === 'L' ? i : j);
        product.set(i, j, [a * c - b * d, a * d + b * c]);
      }
    }
    return [{ name: 'C', actual: outputs.C, expected: [[1, product]] }];
  },
};
