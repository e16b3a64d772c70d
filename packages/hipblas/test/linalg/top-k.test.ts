import * as la from '@rocjs/hipblas/linalg';
import { describe, expect, it } from 'vitest';
import { precisions, random, smallInteger, uniform } from './reference.js';

const sum = (x, term) => x.reduce((total, value, j) => total + term(value, j), 0);
const dot = (x, y) => sum(x, (value, j) => value * y[j]);
const measures = {
  dot,
  cosine: (x, y) => dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)),
  euclidean: (x, y) => Math.sqrt(sum(x, (value, j) => (value - y[j]) ** 2)),
};

function rowsOf({ data, shape }: la.Tensor) {
  const width = shape.at(-1);
  return Array.from({ length: data.length / width }, (_, i) =>
    data.subarray(i * width, (i + 1) * width),
  );
}

/** Scores every row, and sorts. */
function reference(matrix: la.Tensor, queries: la.Tensor, k: number, metric: la.Metric) {
  const [rows, order] = [rowsOf(matrix), metric === 'euclidean' ? 1 : -1];
  return rowsOf(queries).flatMap((query) =>
    rows
      .map((row, index) => ({ index, score: measures[metric](row, query) }))
      .sort((a, b) => order * (a.score - b.score))
      .slice(0, k),
  );
}

describe.each(precisions)('in $name', ({ array, epsilon }) => {
  describe.each(['dot', 'cosine', 'euclidean'] as const)('by %s', (metric) => {
    it.each([
      [1, [3], 1],
      [9, [5], 20],
      [2501, [900], 7],
      [300, [3, 17], 300],
      [60, [260, 4], 2],
    ])('ranks %i rows for queries of shape %j', async (rows, shape, k) => {
      const [matrix, queries] = [random(array, [rows, shape.at(-1)]), random(array, shape)];
      const before = queries.data.slice();
      const found = la.topK(matrix, queries, k, { metric });
      const wanted = reference(matrix, queries, k, metric);
      expect(found.shape).toEqual(shape.with(-1, Math.min(k, rows)));
      expect(found.indices).toEqual(wanted.map(({ index }) => index));
      const errors = wanted.map(({ score }, i) => Math.abs(score - found.scores[i]));
      expect(Math.max(...errors)).toBeLessThan(4 * shape.at(-1) * epsilon);
      expect(await la.topKAsync(matrix, queries, k, { metric })).toEqual(found);
      expect(queries.data).toEqual(before);
    });

    it('keeps equal rows in order, across blocks', () => {
      const [matrix, query] = [random(array, [3001, 701]), random(array, [701])];
      const copies = [0, 7, 1000, 1001, 1999, 2000, 2998, 3000];
      for (const row of copies) matrix.data.set(query.data, row * 701);
      expect(la.topK(matrix, query, 8, { metric }).indices).toEqual(copies);
      expect(la.topK(matrix, query, 3, { metric }).indices).toEqual(copies.slice(0, 3));
    });

    it('puts NaN last', () => {
      const matrix = [
        [Number.NaN, 0],
        [-1, 0],
        [0, Number.NaN],
        [1, 0],
      ].map((row) => array.from(row));
      expect(la.topK(matrix, [1, 0], 2, { metric }).indices).toEqual([3, 1]);
      expect(la.topK(matrix, [1, 0], 4, { metric }).indices).toEqual([3, 1, 0, 2]);
    });
  });

  it.each([
    ['dot', smallInteger],
    ['euclidean', () => 1 / Math.sqrt(epsilon) + uniform()],
  ] as const)('is exact by %s with many ties, or far from the origin', (metric, draw) => {
    const [matrix, queries] = [random(array, [3000, 3], draw), random(array, [100, 3], draw)];
    const wanted = reference(matrix, queries, 10, metric).map(({ index }) => index);
    expect(la.topK(matrix, queries, 10, { metric }).indices).toEqual(wanted);
  });
});

it.each([2 ** -1060, 2 ** -540, 2 ** 520, 2 ** 1015])(
  'measures distances in units of %d',
  (unit) => {
    const matrix = [15, 5, 20, 0, 10].map((x) => [(x * 3 + 1) * unit, x * 4 * unit]);
    const { indices, scores } = la.topK(matrix, [unit, 0], 3, { metric: 'euclidean' });
    expect([indices, scores]).toEqual([
      [3, 1, 4],
      [0, 25 * unit, 50 * unit],
    ]);
  },
);

it('gives a zero vector a cosine of 0, and no rows or no k an empty answer', () => {
  const matrix = [
    [-2, 0],
    [0, 0],
    [3, 0],
  ];
  expect(la.topK(matrix, [5, 0], 3, { metric: 'cosine' }).scores).toEqual([1, 0, -1]);
  expect(la.topK(matrix, [0, 0], 1, { metric: 'cosine' }).scores).toEqual([0]);
  const none = { indices: [], scores: [], shape: [0] };
  expect(la.topK(matrix, [1, 1], 0)).toEqual(none);
  expect(la.topK({ data: new Float32Array(0), shape: [0, 2] }, [1, 1], 5)).toEqual(none);
});

it('refuses a query of another length, a bad k and an unknown metric', () => {
  expect(() => la.topK([[1, 2]], [1, 2, 3], 1)).toThrow('matrix is [1, 2] and query is [3]');
  expect(() => la.topK([[1]], [1], 1.5)).toThrow('k must be a whole number, got 1.5');
  expect(() => la.topK([[1]], [1], 1, { metric: 'l1' })).toThrow('one of dot, cosine, euclidean');
});

it.each([1, 20])('topKAsync of %i queries rejects if the matrix goes away', async (count) => {
  const matrix = random(Float32Array, [3000, 1000], () => 1);
  const pending = la.topKAsync(matrix, random(Float32Array, [count, 1000]), 1);
  structuredClone(matrix.data, { transfer: [matrix.data.buffer] });
  await expect(pending).rejects.toThrow('topKAsync: matrix must be left as it is');
});
