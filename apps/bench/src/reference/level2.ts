// An operand is the matrix that it stands for, so routines that differ in storage share a reference.
import type { Coefficient } from '../case/problem.js';
import type { Term } from '../check/claim.js';
import type { Matrix } from '../check/matrix.js';
import type { Reference } from './reference.js';

type Inputs = { transA?: string } & Record<'alpha' | 'beta', Coefficient> &
  Record<'x' | 'y', Matrix> &
  Matrices;

/** Packed storage is called AP. */
type Matrices = Partial<Record<'A' | 'AP', Matrix>>;
const matrixOf = ({ A, AP }: Matrices) => (A ?? AP) as Matrix;
const applied = (inputs: Inputs) => matrixOf(inputs).op(inputs.transA ?? 'N');

const product: Reference<Inputs, 'y'> = {
  claims: (inputs, outputs) => [
    {
      name: 'y',
      actual: outputs.y,
      expected: [
        [inputs.alpha, applied(inputs), inputs.x],
        [inputs.beta, inputs.y],
      ],
    },
  ],
};

const triangularProduct: Reference<Inputs, 'x'> = {
  claims: (inputs, { x }) => [{ name: 'x', actual: x, expected: [[1, applied(inputs), inputs.x]] }],
};

/** A solution is judged by its residual, which substitution keeps small in every row. */
const triangularSolve: Reference<Inputs, 'x'> = {
  // Shrinking what is beside the diagonal keeps the solution in range with a unit diagonal too.
  prepare(inputs, random) {
    const A = matrixOf(inputs);
    const scale = 2 ** -Math.ceil(Math.log2(4 * A.rows));
    for (const part of [A.re, A.im]) part?.set(part.map((value) => value * scale));
    const away = () => (random() < 0.5 ? -1 : 1) * (1 + random());
    for (let i = 0; i < A.rows; i++) A.set(i, i, [away(), away()]);
  },
  claims: (inputs, { x }) => [{ name: 'b', actual: inputs.x, expected: [[1, applied(inputs), x]] }],
};

function update(terms: (inputs: Inputs) => Term[]): Reference<Inputs, 'A' | 'AP'> {
  return {
    claims: (inputs, outputs) => [
      { name: 'A', actual: matrixOf(outputs), expected: [...terms(inputs), [1, matrixOf(inputs)]] },
    ],
  };
}

const conjugate = (z: Coefficient): Coefficient => (typeof z === 'number' ? z : [z[0], -z[1]]);

const outer = (flag: string) => update(({ alpha, x, y }) => [[alpha, x, y.op(flag)]]);
const rank1 = (flag: string) => update(({ alpha, x }) => [[alpha, x, x.op(flag)]]);
const rank2 = (flag: string) =>
  update(({ alpha, x, y }) => [
    [alpha, x, y.op(flag)],
    [flag === 'C' ? conjugate(alpha) : alpha, y, x.op(flag)],
  ]);

const sharing = (names: string, reference: unknown) =>
  names.split(' ').map((name) => [name, reference] as const);

export const level2 = Object.fromEntries([
  ...sharing('gemv gbmv symv sbmv spmv hemv hbmv hpmv', product),
  ...sharing('trmv tbmv tpmv', triangularProduct),
  ...sharing('trsv tbsv tpsv', triangularSolve),
  ...sharing('ger geru', outer('T')),
  ...sharing('gerc', outer('C')),
  ...sharing('syr spr', rank1('T')),
  ...sharing('her hpr', rank1('C')),
  ...sharing('syr2 spr2', rank2('T')),
  ...sharing('her2 hpr2', rank2('C')),
]);
