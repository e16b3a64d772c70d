// Naive row-major algebra in f64, and seeded operands.
import type { Tensor } from '@rocjs/hipblas/linalg';
import { expect } from 'vitest';

export const precisions = [
  { name: 'f32', array: Float32Array, epsilon: 2 ** -23 },
  { name: 'f64', array: Float64Array, epsilon: 2 ** -52 },
];

let state = 1;

export function uniform(): number {
  state = (state * 16807) % 0x7fff_ffff;
  return state / 2 ** 30 - 1;
}

export function random(array, shape: number[], draw = uniform): Tensor {
  const data = new array(shape.reduce((size, side) => size * side, 1));
  for (let i = 0; i < data.length; i++) data[i] = draw();
  return { data, shape };
}

/** Products of these are exact. */
export const smallInteger = () => Math.floor(uniform() * 5);

export function build(m: number, n: number, element: (i: number, j: number) => number): Tensor {
  const data = new Float64Array(m * n).map((_, at) => element(Math.floor(at / n), at % n));
  return { data, shape: [m, n] };
}

export function times(a: Tensor, b: Tensor): Tensor {
  const [[m, k], [, n = 1]] = [a.shape, b.shape];
  return build(m, n, (i, j) => {
    let sum = 0;
    for (let p = 0; p < k; p++) sum += a.data[i * k + p] * b.data[p * n + j];
    return sum;
  });
}

export const flipped = ({ data, shape: [m, n] }: Tensor) => build(n, m, (i, j) => data[j * n + i]);
export const identity = (n: number) => build(n, n, (i, j) => +(i === j));
export const largest = ({ data }: Tensor) => data.reduce((x, y) => Math.max(x, Math.abs(y)), 0);

export function expectClose(got: Tensor, wanted: Tensor, tolerance: number): void {
  expect(got.data.length).toBe(wanted.data.length);
  const data = Float64Array.from(got.data, (x, i) => x - wanted.data[i]);
  expect(largest({ data, shape: [] })).toBeLessThanOrEqual(tolerance);
}
