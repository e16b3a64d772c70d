import { type ElementType, elementTypes, parseClientType } from '@rocjs/blas-spec';
import { gemmFlags } from '../case/dialects.js';
import { Matrix } from '../check/matrix.js';
import { formats } from '../data/formats.js';
import { gemm } from './level3.js';
import type { Reference } from './reference.js';

type GemmInputs = Parameters<typeof gemm.claims>[0];

export const gemm_ex: Reference<GemmInputs, 'C' | 'D'> = {
  // hipBLAS's has no D.
  claims: (inputs, { C, D }) =>
    gemm.claims(inputs, { C: D ?? C }).map((claim) => ({ ...claim, name: D ? 'D' : 'C' })),
};

type Ex3Inputs = GemmInputs & { computeType: string; dType: ElementType; flags: number };

/** A factor rounded to nearest, and how far from that a stochastic rounding may leave each element. */
function quantized(factor: Matrix, type: ElementType): { nearest: Matrix; gaps: Float64Array } {
  const { from, decode, roundoff, least } = formats[type];
  const nearest = new Matrix(factor.rows, factor.columns, false);
  decode(from(factor.re), nearest.re);
  const gaps = nearest.re.map((x, at) =>
    x === factor.re[at] ? 0 : Math.max(2 * roundoff * Math.abs(x), least),
  );
  return { nearest, gaps };
}

export const gemm_ex3: Reference<Ex3Inputs, 'D'> = {
  claims({ transA, transB, alpha, A, B, beta, C, computeType, dType, flags }, { D }) {
    const [aType, bType = aType] = computeType
      .split('_')
      .map((word) => parseClientType(`${word}_r`));
    const a = quantized(A.op(transA), aType as ElementType);
    const b = quantized(B.op(transB), bType as ElementType);
    const { rows, columns: k } = a.nearest;
    const slack = (i: number, j: number, size: number) => {
      let sum = 0;
      for (let p = 0; p < k && alpha !== 0; p++) {
        const [left, right] = [i + p * rows, p + j * k];
        const x = Math.abs(a.nearest.re[left] as number);
        const y = Math.abs(b.nearest.re[right] as number);
        sum += (x + (a.gaps[left] as number)) * (y + (b.gaps[right] as number)) - x * y;
      }
      const moved = Math.abs(Number(alpha)) * sum;
      const { roundoff } = formats[dType];
      return moved * (1 + 2 * roundoff) + (elementTypes[dType].bytes === 1 ? roundoff * size : 0);
    };
    const expected = [
      [alpha, a.nearest, b.nearest],
      [beta, C],
    ] as const;
    const stochastic = flags & gemmFlags.stochastic_rounding;
    return [{ name: 'D', actual: D, expected, ...(stochastic ? { slack } : {}) }];
  },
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
