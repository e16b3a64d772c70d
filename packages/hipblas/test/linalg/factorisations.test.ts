import * as la from '@rocjs/hipblas/linalg';
import { describe, expect, it } from 'vitest';
import {
  build,
  expectClose,
  flipped,
  identity,
  largest,
  precisions,
  random,
  smallInteger,
  times,
  uniform,
} from './reference.js';

const singular = expect.objectContaining({
  code: 'singular',
  message: expect.stringContaining('singular'),
});

describe.each(precisions)('in $name', ({ name, array, epsilon }) => {
  const narrowed = (a: la.TensorLike) => la.tensor(a, name);

  it.each([0, 1, 2, 7, 65, 150])('solve and inv leave small residuals at order %i', (n) => {
    const a = random(array, [n, n]);
    for (const shape of [[n], [n, 1], [n, 5], [n, 0]]) {
      const b = random(array, shape);
      const x = la.solve(a, b);
      expect(x.shape).toEqual(shape);
      expectClose(times(a, x), b, 8 * n * epsilon * largest(x));
    }
    const inverse = la.inv(a);
    expectClose(times(inverse, a), identity(n), 16 * n * epsilon * largest(inverse));
  });

  it('singular matrices are errors, even where rounding hides the zero pivot', () => {
    const counting = narrowed(build(3, 3, (i, j) => 3 * i + j + 1));
    const cases = [counting, narrowed([[0]]), narrowed(build(4, 4, () => 0.1))];
    for (const n of [2, 3, 4, 5, 8, 20, 100]) {
      for (let repeat = 0; repeat < 200 / n; repeat++) {
        const draw = repeat % 2 ? smallInteger : uniform;
        cases.push(
          narrowed(times(random(array, [n, n - 1], draw), random(array, [n - 1, n], draw))),
        );
      }
    }
    for (const a of cases) {
      const b = random(array, [a.shape[0]]);
      expect(() => la.solve(a, b)).toThrow(singular);
      expect(() => la.inv(a)).toThrow(singular);
      expect(() => la.lstsq(a, b)).toThrow(singular);
    }
  });

  it.each([
    { rows: [2 ** 35, 2 ** -45, 1], columns: [1, 1, 1] },
    { rows: [1, 1, 1], columns: [2 ** 35, 2 ** -45, 1] },
    { rows: [2 ** -40, 1, 2 ** 30], columns: [2 ** 5, 2 ** -5, 1] },
  ])('units do not make a matrix singular: %j', async ({ rows, columns }) => {
    const plain = [
      [2, 1, 0],
      [1, 3, 1],
      [0, 1, 4],
    ];
    const a = narrowed(build(3, 3, (i, j) => rows[i] * plain[i][j] * columns[j]));
    const b = [4, 10, 14].map((x, i) => x * rows[i]);
    const x = la.solve(a, b);
    expectClose(
      build(3, 1, (i) => x.data[i] * columns[i]),
      la.tensor([1, 2, 3]),
      16 * epsilon,
    );
    expect(await la.solveAsync(a, b)).toEqual(x);
    const { data } = la.inv(a);
    const unscaled = build(3, 3, (i, j) => data[3 * i + j] * columns[i] * rows[j]);
    expectClose(times(unscaled, la.tensor(plain)), identity(3), 16 * epsilon);
  });

  it('tiny and huge numbers are solved for and fitted', () => {
    const tiny = narrowed([
      [2 ** -120, 0],
      [0, 2 ** -120],
    ]);
    expect(la.toArray(la.solve(tiny, [2 ** -119, 0]))).toEqual([2, 0]);
    const design = narrowed(build(50, 2, (i, j) => (j ? i * 2 ** 60 : 1)));
    const fit = la.lstsq(design, build(50, 1, (i) => 3 + i).data).data;
    expectClose(la.tensor([fit[0], fit[1] * 2 ** 60]), la.tensor([3, 1]), 200 * epsilon);
  });

  it('an ill-conditioned matrix is solved while some digits are left', () => {
    const n = name === 'f32' ? 5 : 11;
    const hilbert = narrowed(build(n, n, (i, j) => 1 / (i + j + 1)));
    const ones = build(n, 1, () => 1);
    expectClose(la.solve(hilbert, narrowed(times(hilbert, ones))), ones, 0.1);
  });

  it('det has the sign of the permutation, and no overflow on the way', () => {
    expect(
      la.det(
        narrowed([
          [0, 2],
          [3, 1],
        ]),
      ),
    ).toBe(-6);
    expect(
      la.det(
        narrowed([
          [0, 1, 0],
          [0, 0, 1],
          [5, 0, 0],
        ]),
      ),
    ).toBe(5);
    expect(
      la.det(
        narrowed([
          [1, 2],
          [2, 4],
        ]),
      ),
    ).toBe(0);
    expect(la.det(random(array, [0, 0]))).toBe(1);
    expect(
      la.det(narrowed(build(60, 60, (i, j) => (i === j ? 2 ** (i < 30 ? 100 : -99) : 0)))),
    ).toBe(2 ** 30);
    expect(
      la.det(
        narrowed([
          [1, Number.NaN],
          [0, 1],
        ]),
      ),
    ).toBeNaN();
  });

  it.each([
    [1, 1],
    [9, 9],
    [200, 7],
    [130, 70],
  ])('lstsq of %i by %i, and of its transpose', (m, n) => {
    const [a, b] = [random(array, [m, n]), random(array, [m, 3])];
    const x = la.lstsq(a, b);
    expect(x.shape).toEqual([n, 3]);
    const normal = (y: la.Tensor) => times(flipped(a), y);
    expectClose(normal(times(a, x)), normal(b), 16 * m * epsilon * Math.max(1, largest(x)));
    // The shortest solution is the one in the row space.
    const shortest = times(a, random(array, [n]));
    const found = la.lstsq(narrowed(flipped(a)), narrowed(normal(shortest)).data);
    expect(found.shape).toEqual([m]);
    expectClose(found, shortest, 2000 * epsilon);
  });

  it.each([30, 1000, 50_000])(
    'lstsq finds that categories add up to the intercept in %i rows',
    (m) => {
      const a = narrowed(build(m, 5, (i, j) => (j === 4 ? uniform() : +(j === 3 || i % 3 === j))));
      expect(() => la.lstsq(a, new array(m))).toThrow(/columns are linearly dependent/);
    },
  );

  it.each([
    [0, 3],
    [1, 1],
    [5, 5],
    [9, 4],
    [4, 9],
    [150, 131],
    [70, 140],
  ])('qr of %i by %i', (m, n) => {
    const k = Math.min(m, n);
    const sparse = random(array, [m, n], () => +(uniform() > 0.95));
    const triangular = narrowed(build(m, n, (i, j) => (i <= j ? uniform() : 0)));
    for (const a of [random(array, [m, n]), sparse, triangular]) {
      const { q, r } = la.qr(a);
      expect([q.shape, r.shape]).toEqual([
        [m, k],
        [k, n],
      ]);
      expectClose(times(q, r), a, (m + 8) * epsilon);
      expectClose(times(flipped(q), q), identity(k), (m + 8) * epsilon);
      const misplaced = (x: number, i: number, j: number) => (i > j ? x !== 0 : i === j && x < 0);
      expect(r.data.some((x, at) => misplaced(x, Math.floor(at / n), at % n))).toBe(false);
    }
  });

  it.each([0, 1, 6, 100])('cholesky recovers the factor at order %i', (n) => {
    const l = build(n, n, (i, j) => (i > j ? smallInteger() : i === j ? 64 : 0));
    expectClose(la.cholesky(narrowed(times(l, flipped(l)))), l, 64 * n * epsilon);
  });

  it.each(['matmul', 'solve', 'lstsq', 'inv', 'det', 'qr', 'cholesky'])(
    '%s keeps its inputs, and its async form gives the same bits from a snapshot',
    async (routine) => {
      const root = random(array, [70, 90]);
      const inputs = [narrowed(times(root, flipped(root))), random(array, [70, 2])];
      const before = structuredClone(inputs);
      const wanted = la[routine](...inputs);
      const pending = [la[`${routine}Async`](...inputs), la[`${routine}Async`](...inputs)];
      expect(inputs).toEqual(before);
      for (const { data } of inputs) data.fill(Number.NaN);
      expect(await Promise.all(pending)).toEqual([wanted, wanted]);
    },
  );
});

it('the event loop turns during an async call, and a large result arrives whole', async () => {
  const a = random(Float32Array, [700, 700]);
  let turned = false;
  setImmediate(() => {
    turned = true;
  });
  const { data } = await la.matmulAsync(a, a);
  expect(turned).toBe(true);
  expect(Buffer.from(data.buffer).equals(Buffer.from(la.matmul(a, a).data.buffer))).toBe(true);
});

it.each([
  ['solve', [[[1, 2]], [1]], 'a must be a square matrix, but a is [1, 2]'],
  ['solve', [[[1]], [1, 2]], 'but a is [1, 1] and b is [2]'],
  ['lstsq', [[[1], [2]], [1]], 'but a is [2, 1] and b is [1]'],
  [
    'inv',
    [
      [
        [1, 2],
        [Number.NaN, 1],
      ],
    ],
    'a[1][0] is NaN',
  ],
  [
    'lstsq',
    [
      [[1], [Number.POSITIVE_INFINITY]],
      [1, 1],
    ],
    'a[1][0] is Infinity',
  ],
  [
    'cholesky',
    [
      [
        [1, Number.NaN],
        [0, 1],
      ],
    ],
    'a[0][1] is NaN',
  ],
  [
    'cholesky',
    [
      [
        [2, 1],
        [0, 2],
      ],
    ],
    'a must be symmetric, but a[0][1] is 1 and a[1][0] is 0',
  ],
  [
    'cholesky',
    [
      [
        [1, 2],
        [2, 1],
      ],
    ],
    'not positive definite: its first 2 by 2 block',
  ],
])('%s of %j says: %s', async (routine, inputs, message) => {
  expect(() => la[routine](...inputs)).toThrow(message);
  await expect(la[`${routine}Async`](...inputs)).rejects.toThrow(message);
});

it('lstsq judges the rank even if b has no columns', () => {
  const none = { data: [], shape: [2, 0] };
  expect(la.lstsq({ data: [0, 1, 1, 0], shape: [2, 2] }, none).shape).toEqual([2, 0]);
  expect(() => la.lstsq({ data: [1, 2, 1, 2], shape: [2, 2] }, none)).toThrow(singular);
});

it('cholesky allows rounding, but a large variable hides no asymmetry in the others', () => {
  const withPair = (x: number) => ({ data: [1e20, 0, 0, 0, 1, x, 0, 0.5, 1], shape: [3, 3] });
  expect(la.cholesky(withPair(0.5 + 1e-12)).data[7]).toBe(0.5);
  expect(() => la.cholesky(withPair(5))).toThrow('a[1][2] is 5 and a[2][1] is 0.5');
});
