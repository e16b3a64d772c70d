import { HipblasError } from '@rocjs/hipblas';
import * as la from '@rocjs/hipblas/linalg';
import { describe, expect, it } from 'vitest';
import { flipped, precisions, random, smallInteger, times } from './reference.js';

const square = [
  [1, 2],
  [3, 4],
];

/** The matrix of a stack that the product at `index` of a batch uses. */
function member({ data, shape }: la.Tensor, index: number[]): la.Tensor {
  const [own, [m, n]] = [shape.slice(0, -2), shape.slice(-2)];
  const at = own.reduce((sum, side, d) => sum * side + (index.at(d - own.length) % side), 0);
  return { data: data.subarray(at * m * n, (at + 1) * m * n), shape: [m, n] };
}

const indices = ([side, ...rest]: number[]): number[][] =>
  side === undefined
    ? [[]]
    : Array.from({ length: side }, (_, i) => indices(rest).map((tail) => [i, ...tail])).flat();

describe.each(precisions)('in $name', ({ array }) => {
  it.each([
    [[], [], []],
    [[3], [3], [3]],
    [[2, 3], [], [2, 3]],
    [[], [4], [4]],
    [[1], [1, 1], [1, 1]],
    [[2, 1], [3], [2, 3]],
    [
      [2, 1, 3],
      [4, 1],
      [2, 4, 3],
    ],
    [
      [2, 3, 1],
      [3, 1],
      [2, 3, 1],
    ],
    [[0, 2], [2], [0, 2]],
  ])('matmul broadcasts %j with %j, under every transpose', async (left, right, batch) => {
    for (const [m, k, n] of [
      [5, 7, 3],
      [1, 9, 1],
      [18, 1, 20],
      [2, 0, 3],
      [0, 2, 3],
    ]) {
      for (const flags of [0, 1, 2, 3]) {
        const [transposeA, transposeB] = [flags % 2 === 1, flags > 1];
        const a = random(array, [...left, ...(transposeA ? [k, m] : [m, k])], smallInteger);
        const b = random(array, [...right, ...(transposeB ? [n, k] : [k, n])], smallInteger);
        const wanted = indices(batch).flatMap((index) => {
          const [x, y] = [member(a, index), member(b, index)];
          return [...times(transposeA ? flipped(x) : x, transposeB ? flipped(y) : y).data];
        });
        const output = new array(wanted.length).fill(Number.NaN);
        const product = la.matmul(a, b, { transposeA, transposeB, output });
        expect(product.data).toBe(output);
        expect(product.shape).toEqual([...batch, m, n]);
        expect(Array.from(output, (x) => x + 0)).toEqual(wanted);
        expect(await la.matmulAsync(a, b, { transposeA, transposeB })).toEqual(product);
      }
    }
  });

  it('transpose swaps the last two dimensions, and keeps what is not finite', () => {
    const a = random(array, [2, 19, 35]);
    a.data.set([Number.NaN, Number.POSITIVE_INFINITY]);
    const wanted = [0, 1].flatMap((i) => [...flipped(member(a, [i])).data]);
    expect(la.transpose(a)).toEqual({ data: array.from(wanted), shape: [2, 35, 19] });
    expect(la.transpose({ data: new array(0), shape: [0, 3] }).shape).toEqual([3, 0]);
  });

  it('dot and norm give numbers', () => {
    expect(la.dot(array.of(1, 2, 3), [4, 5, -6])).toBe(-4);
    expect(la.norm({ data: array.of(1, 2, 2, 4), shape: [2, 2] })).toBe(5);
    expect(la.norm(array.of(3 * 2 ** 100, 4 * 2 ** 100))).toBe(5 * 2 ** 100);
    expect([la.norm(new array(0)), la.dot([], [])]).toEqual([0, 0]);
  });
});

it('a vector is a row on the left and a column on the right', () => {
  expect(la.toArray(la.matmul(square, [1, 1]))).toEqual([3, 7]);
  expect(la.toArray(la.matmul([1, 1], square))).toEqual([4, 6]);
  expect(la.toArray(la.matmul([square, square], [1, 0]))).toEqual([
    [1, 3],
    [1, 3],
  ]);
  expect(la.matmul([1, 2], [3, 4])).toEqual({ data: Float64Array.of(11), shape: [] });
});

it('plain numbers take the precision of the other operand, and f64 wins over f32', () => {
  const single = la.tensor(square, 'f32');
  expect(la.matmul(square, square).data).toEqual(Float64Array.of(7, 10, 15, 22));
  expect(la.matmul(square, single).data).toEqual(Float32Array.of(7, 10, 15, 22));
  expect(la.matmul(single, la.tensor(square)).data).toEqual(Float64Array.of(7, 10, 15, 22));
  expect(la.tensor([Float32Array.of(1, 2), Float32Array.of(3, 4)])).toEqual(single);
  expect(la.tensor({ data: [1, 2, 3, 4], shape: [2, 2] }, 'f32')).toEqual(single);
  expect(la.tensor(single).data).toBe(single.data);
});

it.each([la.matmul, la.matmulAsync])('an output may be an input', async (matmul) => {
  const a = random(Float64Array, [90, 90], smallInteger);
  const wanted = times(a, a);
  await matmul(a, a, { output: a });
  expect(a.data.map((x) => x + 0)).toEqual(wanted.data);
});

const circular: unknown[] = [];
circular.push(circular);
const detached = new Float32Array(4);
structuredClone(detached, { transfer: [detached.buffer] });
const empty = (...shape: number[]) => ({ data: new Float32Array(0), shape });

it.each([
  [
    'shape',
    'columns of a (2) must equal the rows of b (1), but a is [2, 2] and b is [1, 3]',
    () => la.matmul(square, [[1, 2, 3]]),
  ],
  [
    'shape',
    'but a is [2, 2, 2] and b is [3, 2, 2]',
    () => la.matmul([square, square], [square, square, square]),
  ],
  [
    'shape',
    'dot: a and b must be vectors of one length, but a is [2] and b is [1]',
    () => la.dot([1, 2], [1]),
  ],
  [
    'shape',
    'the product is [2, 2], but output is [4, 1]',
    () => la.matmul(square, square, { output: { data: new Float64Array(4), shape: [4, 1] } }),
  ],
  [
    'shape',
    'a[1] must be an array of 2, like the first, got Array(1)',
    () => la.norm([[1, 2], [3]]),
  ],
  [
    'shape',
    'a.data must have 6 numbers for shape [2, 3], got 4',
    () => la.norm({ data: new Float32Array(4), shape: [2, 3] }),
  ],
  ['shape', 'more than 16 dimensions', () => la.norm(circular)],
  ['argument', "a[0][1] must be a number, got '2'", () => la.norm([[1, '2']])],
  ['argument', 'a.shape[0] must be a whole number, got -1', () => la.norm(empty(-1, 0))],
  ['argument', 'got a detached Float32Array', () => la.norm(detached)],
  ['argument', 'got Int32Array(1)', () => la.norm(new Int32Array(1))],
  [
    'argument',
    "one of transposeA, transposeB, output, got 'transA'",
    () => la.matmul(square, square, { transA: true }),
  ],
  [
    'argument',
    'output must be in a Float64Array',
    () => la.matmul(square, square, { output: new Float32Array(4) }),
  ],
  ['out_of_memory', 'cannot allocate', () => la.matmul(empty(2 ** 30, 0), empty(0, 2 ** 30))],
  ['out_of_memory', 'cannot allocate', () => la.matmulAsync(empty(2 ** 30, 0), empty(0, 2 ** 30))],
  ['out_of_memory', 'plain arrays of at most', () => la.toArray(empty(2 ** 40, 0))],
])('an error of code %s says: %s', async (code, message, call) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HipblasError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
});
