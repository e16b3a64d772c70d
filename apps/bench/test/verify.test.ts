import * as blas from '@rocjs/hipblas';
import { describe, expect, test } from 'vitest';
import { measure } from '../src/bench/measure.js';
import { hipblas } from '../src/libraries.js';

/** Measures and verifies a cgemm that `sabotage` has had its hands on. */
function verifyWith(size, sabotage) {
  const cgemm = (...values) => {
    const [, transA, , , , , , , , , , beta, C, ldc] = values;
    if (!C) return blas.cgemm(...values);
    const call = { transA, beta, C, ldc, after: () => {} };
    sabotage(call);
    blas.cgemm(...values.with(1, call.transA).with(11, call.beta));
    call.after();
  };
  const input = {
    ...{ function: 'gemm', a_type: 'c', transA: 'C', transB: 'N', M: size, N: size, K: size },
    ...{ alpha: 2, beta: 1, ldc: size + 1, norm_check: 1, iters: 1, initialization: 'hpl' },
  };
  return measure({ ...hipblas, api: { ...blas, cgemm } }, input);
}

/** Adds `amount` to the element of C at an offset. */
const nudge = (offsetOf, amount) => (call) => {
  call.after = () => {
    const at = 2 * offsetOf(call.ldc);
    call.C[at] = (call.C[at] || 0) + amount;
  };
};

describe.each([
  ['element by element', 20],
  ['by projection', 400],
])('checking %s', (_, size) => {
  test('passes a right result', () => {
    expect(verifyWith(size, () => {}).error).toBeLessThan(1e-6);
  });

  test.each([
    ['a dropped conjugate', (call) => Object.assign(call, { transA: 'T' }), /^C\(0, 0\) is /],
    ['an ignored beta', (call) => Object.assign(call, { beta: 0 }), /^C\(0, 0\) is /],
    ['one wrong element', nudge((ldc) => 13 + 17 * ldc, 0.1), /^C\(13, 17\) is /],
    ['one NaN', nudge((ldc) => 3 + 11 * ldc, Number.NaN), /^C\(3, 11\) is \[NaN/],
    ['a write past the edge', nudge((ldc) => ldc - 1, 1), /^C was changed at offset/],
  ])('catches %s', (_, sabotage, message) => {
    expect(() => verifyWith(size, sabotage)).toThrow(message);
  });
});
