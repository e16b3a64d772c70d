import type { Coefficient } from '../case/problem.js';
import type { Matrix } from '../check/matrix.js';
import type { Reference } from './reference.js';

type Inputs = Record<'transA' | 'transB', string> &
  Record<'alpha' | 'beta', Coefficient> &
  Record<'A' | 'B' | 'C', Matrix>;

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
