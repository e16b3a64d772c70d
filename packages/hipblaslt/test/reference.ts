// A naive matmul in f64, on matrices that know their own layout.
import * as lt from '@rocjs/hipblaslt';
import { expect } from 'vitest';

export const handle = lt.createHandle();

export const values = (length, seed = 1) =>
  Float32Array.from({ length }, (_, i) => Math.sin(seed * 7.3 + i * 1.7));

/** Its padding is NaN, so that reading it spoils a result and writing it shows. */
export function matrix(rows, cols, { order = 'col', pad = 0, batchCount = 1, seed = 1 } = {}) {
  const ld = (order === 'col' ? rows : cols) + pad;
  const stride = ld * (order === 'col' ? cols : rows) + pad;
  const data = new Float32Array(stride * batchCount).fill(Number.NaN);
  const index = (i, j, b = 0) => b * stride + (order === 'col' ? i + j * ld : i * ld + j);
  const each = (visit) => {
    for (let b = 0; b < batchCount; b++)
      for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) visit(i, j, b);
  };
  const source = values(data.length, seed);
  each((i, j, b) => {
    data[index(i, j, b)] = source[index(i, j, b)];
  });
  const options = { order, batchCount, stridedBatchOffset: stride };
  const layout = lt.matrixLayoutCreate('f32', rows, cols, ld, options);
  return { data, layout, index, each, at: (i, j, b = 0) => data[index(i, j, b)] };
}

export function sum(count, term) {
  let total = 0;
  for (let i = 0; i < count; i++) total += term(i);
  return total;
}

export const gelu = (x) =>
  0.5 * x * (1 + Math.tanh(Math.sqrt(2 / Math.PI) * (x + 0.044715 * x ** 3)));

export function expectClose(actual, expected, tolerance = 2e-4) {
  expect(actual.length).toBe(expected.length);
  const wrong = Array.from(expected).findIndex((x, i) =>
    Number.isNaN(x) ? !Number.isNaN(actual[i]) : !(Math.abs(actual[i] - x) <= tolerance),
  );
  expect(wrong, `got ${actual[wrong]} for ${expected[wrong]}`).toBe(-1);
}

export function expectMatrix(x, element) {
  const expected = new Float64Array(x.data.length).fill(Number.NaN);
  x.each((i, j, b) => {
    expected[x.index(i, j, b)] = element(i, j, b);
  });
  expectClose(x.data, expected);
}

export function expectRefusal(call, status, message) {
  expect(call).toThrow(message);
  expect(call).toThrow(expect.objectContaining({ name: 'HipblasltError', status }));
}
