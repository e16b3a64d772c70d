import { fromF8, toF8 } from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { expect, test } from 'vitest';

const handle = blas.createHandle();
const [f8, bf8] = ['f8_e4m3_fnuz', 'f8_e5m2_fnuz'];
const stochastic = 32;

/** A column of f32 times the one number b, as `type`. */
function scaled(column, b, type, computeType, flags = 0) {
  const m = column.length;
  const d = type === 'f32' ? new Float32Array(m) : new Uint8Array(m);
  const factors = [Float32Array.from(column), 'f32', m, Float32Array.of(b), 'f32', 1];
  const outputs = [null, type, m, d, type, m];
  blas.gemmEx3(
    handle,
    'N',
    'N',
    m,
    1,
    1,
    1,
    ...factors,
    0,
    ...outputs,
    computeType,
    'standard',
    0,
    flags,
  );
  return [...(type === 'f32' ? d : fromF8(type, d))];
}

test.each([
  ['f32', 9 * 11],
  ['f8_f8_f32', 9 * 11],
  ['f8_bf8_f32', 9 * 12],
  ['bf8_f8_f32', 8 * 11],
  ['bf8_bf8_f32', 8 * 12],
])('%s rounds each factor to its own type', (computeType, product) => {
  expect(scaled([9], 11, 'f32', computeType)).toEqual([product]);
});

test.each([0, stochastic])(
  'factors and results saturate, and NaN stays, with flags %i',
  (flags) => {
    const column = [1e6, -1e6, Number.NaN, 0];
    expect(scaled(column, 1, 'f32', 'f8_f8_f32', flags)).toEqual([240, -240, Number.NaN, 0]);
    expect(scaled(column, 1, bf8, 'f32', flags)).toEqual([57344, -57344, Number.NaN, 0]);
  },
);

test.each([
  ['f32', 'f8_f8_f32'],
  [f8, 'f32'],
])('stochastic rounding to %s by %s has no bias, and repeats', (type, computeType) => {
  const run = () => scaled(Array(40_000).fill(-8.25), 1, type, computeType, stochastic);
  const values = run();
  expect(new Set(values)).toEqual(new Set([-8, -9]));
  expect(values.reduce((sum, x) => sum + x) / values.length).toBeCloseTo(-8.25, 1.7);
  expect(run()).toEqual(values);
});

test('a strided batch of mixed 8-bit factors updates C in place', () => {
  const [a, b, c] = [toF8(f8, [1, 2, 3, 4]), toF8(bf8, [2, -1, 1, 1]), toF8(f8, [1, 2])];
  const output = [c, f8, 1, 1];
  blas.gemmStridedBatchedEx3(
    handle,
    'N',
    'N',
    1,
    1,
    2,
    2,
    a,
    f8,
    1,
    2,
    b,
    bf8,
    2,
    2,
    1,
    ...output,
    ...output,
    2,
    'f32',
  );
  expect([...fromF8(f8, c)]).toEqual([1, 16]);
});
