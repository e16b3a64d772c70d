import { Matrix } from '../check/matrix.js';
import { gemm } from './level3.js';
import type { Reference } from './reference.js';

type GemmInputs = Parameters<typeof gemm.claims>[0];

export const gemm_ex: Reference<GemmInputs, 'C' | 'D'> = {
  // hipBLAS's has no D.
  claims: (inputs, { C, D }) =>
    gemm.claims(inputs, { C: D ?? C }).map((claim) => ({ ...claim, name: D ? 'D' : 'C' })),
};

type GeamInputs = Record<'transA' | 'transB' | 'operation', string> &
  Record<'alpha' | 'beta' | 'k', number> &
  Record<'A' | 'B' | 'C', Matrix>;

export const geam_ex: Reference<GeamInputs, 'D'> = {
  claims({ transA, transB, operation, k, alpha, A, B, beta, C }, { D }) {
    const { rows, columns } = D;
    const left = A.op(transA).re;
    const right = B.op(transB).re;
    const expected = new Matrix(rows, columns, false);
    const sums = expected.re;
    const magnitudes = new Float64Array(sums.length);
    if (beta !== 0) sums.set(C.re.map((c) => beta * c));
    const minPlus = operation === 'min_plus';
    for (let j = 0; j < columns; j++) {
      for (let p = 0; p < k; p++) {
        const b = alpha === 0 ? 0 : (right[p + j * k] as number);
        for (let i = 0, at = j * rows; i < rows; i++, at++) {
          const a = alpha === 0 ? 0 : (left[i + p * rows] as number);
          if (minPlus) {
            sums[at] = Math.min(sums[at] as number, alpha * (a + b));
          } else {
            const term = Math.min(alpha * a, alpha * b);
            (sums[at] as number) += term;
            (magnitudes[at] as number) += Math.abs(term);
          }
        }
      }
    }
    // The checker sees one term where there were k, whose errors grow with the root of their number.
    const norm = magnitudes.reduce((x, y) => Math.max(x, y), 0) * (1 + Math.sqrt(k) / 5);
    return [{ name: 'D', actual: D, expected: [[1, expected]], norm }];
  },
};
