import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { describe, expect, test } from 'vitest';
import { thrown } from './thrown.js';

const handle = blas.createHandle();
const { NaN: nan, POSITIVE_INFINITY: inf } = Number;

const complex = (Data) => (values) => Data.from(values.flatMap((value) => [value, 0]));
const arrayOf = {
  f16: hip.toF16,
  bf16: hip.toBf16,
  f32: (values) => Float32Array.from(values),
  f64: (values) => Float64Array.from(values),
  cf32: complex(Float32Array),
  cf64: complex(Float64Array),
  i8: (values) => Int8Array.from(values),
  i32: (values) => Int32Array.from(values),
};
const filled = (type, length, value) => arrayOf[type](Array(length).fill(value));

/** gemmEx's arguments up to the compute type, for untransposed matrices with no padding. */
function problem([input, output, compute], [m, n, k], alpha, a, b, beta, c, d) {
  const factors = [a, input, m, b, input, k];
  return [handle, 'N', 'N', m, n, k, alpha, ...factors, beta, c, output, m, d, output, m, compute];
}

function batched(values) {
  const lists = values.map((value) => (ArrayBuffer.isView(value) ? [value] : value));
  return lists.toSpliced(-1, 0, 1);
}

function strided(values) {
  const leadingDimensions = [9, 12, 16, 19];
  const list = values.flatMap((value, at) =>
    leadingDimensions.includes(at) ? [value, 0] : [value],
  );
  return list.toSpliced(-1, 0, 1);
}

const forms = { gemmEx: (values) => values, gemmBatchedEx: batched, gemmStridedBatchedEx: strided };

const combinations = [
  ...['f16', 'f32', 'f64', 'cf32', 'cf64'].map((type) => [type, type, type]),
  ...['f16', 'bf16'].flatMap((type) => [
    [type, type, 'f32'],
    [type, 'f32', 'f32'],
  ]),
  ['i8', 'i32', 'i32'],
];

describe.each(combinations)('gemmEx from %s to %s in %s', (...types) => {
  const [input, output] = types;
  const solutions = blas.gemmExGetSolutionsByType(handle, ...types);

  /** Expects the same D in every form and with every solution, in place and not. */
  function expectD(sizes, alpha, a, b, beta, c, expected) {
    for (const [name, form] of Object.entries(forms)) {
      for (const index of [0, ...solutions]) {
        const [before, d] = [c?.slice(), filled(output, expected.length, nan)];
        const run = (c, d) => {
          blas[name](
            ...form(problem(types, sizes, alpha, a, b, beta, c, d)),
            'solution_index',
            index,
          );
          expect(d.join()).toBe(arrayOf[output](expected).join());
        };
        run(before ?? null, d);
        expect(before?.join()).toBe(c?.join());
        if (before) run(before, before);
      }
    }
  }

  const [a, b] = [arrayOf[input]([1, 3, 2, 4]), arrayOf[input]([5, 7, 6, -8])];

  test('computes D from C', () => {
    expectD([2, 2, 2], 2, a, b, -1, arrayOf[output]([1, 2, 3, 4]), [37, 84, -23, -32]);
  });

  test('beta = 0 reads no C, which may be null', () => {
    for (const c of [filled(output, 4, nan), null])
      expectD([2, 2, 2], 1, a, b, 0, c, [19, 43, -10, -14]);
  });

  test('alpha = 0 reads neither A nor B, and beta = 1 still copies C', () => {
    const unread = filled(input, 4, nan);
    expectD([2, 2, 2], 0, unread, unread, 2, filled(output, 4, 1), [2, 2, 2, 2]);
    expectD([2, 2, 2], 0, null, null, 1, filled(output, 4, 5), [5, 5, 5, 5]);
  });

  test('an empty k still scales, and an empty D is not invalid', () => {
    expectD([2, 2, 0], 1, null, null, 3, filled(output, 4, 1), [3, 3, 3, 3]);
    expectD([0, 2, 2], 1, null, null, 3, filled(output, 0, 1), []);
  });

  test('alpha reaches every tile', () => {
    const [size, k] = [70, 1200];
    const ones = filled(input, size * k, 1);
    expectD([size, size, k], 2, ones, ones, 0, null, Array(size * size).fill(2400));
  });

  test('has distinct solutions, which every query lists', () => {
    const names = solutions.map((index) => blas.gemmExGetSolutionName(handle, index));
    expect(new Set(names).size).toBeGreaterThanOrEqual(2);
    for (const name of names) expect(name).toMatch(new RegExp(`^${input}_\\d+x\\d+_`));
    const d = filled(output, 4, 9);
    for (const [name, form] of Object.entries(forms)) {
      const values = form(problem(types, [2, 2, 2], 1, a, b, 0, d, d));
      expect(blas[`${name}GetSolutions`](...values, 'solution_index', 0)).toEqual(solutions);
      expect(blas[`${name}GetSolutionsByType`](handle, ...types)).toEqual(solutions);
    }
    expect(d).toEqual(filled(output, 4, 9));
  });

  test('refuses a solution of another type or of none, and only checks under flag 8', () => {
    const d = filled(output, 4, 9);
    const values = problem(types, [2, 2, 2], 1, a, b, 0, d, d);
    for (const index of [solutions[0] + 1, 1000, 2 ** 40]) {
      for (const flags of [0, 8]) {
        const error = thrown(() => blas.gemmEx(...values, 'solution_index', index, flags));
        expect(error).toMatchObject({ status: 'invalid_value', argument: 'solutionIndex' });
      }
    }
    blas.gemmEx(...values, 'solution_index', solutions[1], 8);
    expect(d).toEqual(filled(output, 4, 9));
    for (const options of [[], ['standard', 1000], ['solution_index', -1]]) {
      blas.gemmEx(...values, ...options);
      expect(d).toEqual(arrayOf[output]([19, 43, -10, -14]));
      d.fill(0);
    }
  });
});

test('hgemm sums in f32 over all of k and rounds once', () => {
  // The first half alone overflows f16, and f16 cannot count past 2048.
  const k = 8000;
  const a = hip.toF16(Array.from({ length: k }, (_, p) => (p < k / 2 ? 101 : -100)));
  const c = hip.toF16([nan]);
  blas.hgemm(handle, 'N', 'N', 1, 1, k, 1, a, 1, filled('f16', k, 1), k, 0, c, 1);
  expect([...hip.fromF16(c)]).toEqual([4000]);
});

test('int8 neither saturates nor rounds, and wraps at 32 bits', () => {
  const k = 140_001;
  const [a, d] = [filled('i8', k, -128), Int32Array.of(1)];
  blas.gemmEx(...problem(['i8', 'i32', 'i32'], [1, 1, k], 3, a, a, 1, d, d));
  expect(d[0]).toBe((3 * k * 128 * 128 + 1) | 0);
});

test('scalars of the compute type are read from device memory', () => {
  const onDevice = blas.createHandle();
  blas.setPointerMode(onDevice, 'device');
  const toDevice = (type, value) => {
    const array = hip.malloc(type, 1);
    hip.memcpy(array, arrayOf[type]([value]));
    return array;
  };
  for (const types of combinations) {
    const [input, output, compute] = types;
    const [alpha, beta, a] = [toDevice(compute, 2), toDevice(compute, 0), toDevice(input, 3)];
    const [d, result] = [toDevice(output, nan), filled(output, 1, 0)];
    blas.gemmEx(...problem(types, [1, 1, 1], alpha, a, a, beta, d, d).with(0, onDevice));
    hip.memcpy(result, d);
    expect(result).toEqual(arrayOf[output]([18]));
  }
});

test('errors name the function and the cause', () => {
  const [a, d] = [new Float32Array(8), new Float32Array(8)];
  const values = problem(['f32', 'f32', 'f32'], [2, 2, 2], 1, a, a, 1, d, d);
  expect(thrown(() => blas.gemmEx(...values.with(19, 3))).message).toBe(
    'gemmEx: ldd must be equal to ldc when D is C, got 3',
  );
  expect(thrown(() => blas.gemmEx(...values.with(8, 'f16'))).status).toBe('not_implemented');
  expect(thrown(() => blas.gemmEx(...values, 'fast')).status).toBe('invalid_value');
  expect(thrown(() => blas.gemmExGetSolutions(...values.with(9, 1))).message).toMatch(
    /^gemmExGetSolutions: lda must/,
  );
  expect(thrown(() => blas.gemmExGetSolutionsByType(handle, 'i8', 'i8', 'i8')).status).toBe(
    'not_implemented',
  );
  expect(thrown(() => blas.gemmExGetSolutionName(handle, 0)).status).toBe('invalid_value');
});

describe.each(['f16', 'f32', 'f64'])('geamEx in %s', (type) => {
  const of = arrayOf[type];
  function geam(operation, sizes, alpha, a, b, beta, c) {
    const d = filled(type, sizes[0] * sizes[1], nan);
    blas.geamEx(...problem([type, type, type], sizes, alpha, a, b, beta, c, d), operation);
    return d;
  }

  test('min_plus finds shorter paths, with infinity for no edge', () => {
    const edges = of([0, inf, inf, 2, 0, inf, 9, 3, 0]);
    const paths = geam('min_plus', [3, 3, 3], 1, edges, edges, 1, edges);
    expect(paths).toEqual(of([0, inf, inf, 2, 0, inf, 5, 3, 0]));
  });

  test('a negative alpha applies before the minimum', () => {
    const [a, b, c] = [of([1, 5]), of([2, 3]), of([10])];
    expect(geam('min_plus', [1, 1, 2], -2, a, b, 1, c)).toEqual(of([-16]));
    expect(geam('plus_min', [1, 1, 2], -2, a, b, 1, c)).toEqual(of([-4]));
  });

  test('a scalar of 0 makes its terms 0 unread, and an empty k has no terms', () => {
    const [unread, c] = [of([nan, nan]), of([3, -3])];
    expect(geam('min_plus', [2, 1, 1], 0, unread, unread, 2, c)).toEqual(of([0, -6]));
    expect(geam('plus_min', [2, 1, 1], 0, unread, unread, 2, c)).toEqual(of([6, -6]));
    expect(geam('min_plus', [2, 1, 1], 1, c, of([1]), 0, unread)).toEqual(of([0, -2]));
    expect(geam('min_plus', [2, 1, 0], 1, null, null, 2, c)).toEqual(of([6, -6]));
  });
});

test.each([
  [70, 1],
  [1, 70],
])('a %i by %i product into a separate D is sgemm, bit for bit', (m, n) => {
  const k = 41;
  const waves = (length) => new Float32Array(length).map((_, i) => Math.sin(i + length));
  const [A, B, C, expected] = [waves(m * k), waves(k * n), waves(m * n), waves(m * n)];
  const D = new Float32Array(m * n).fill(Number.NaN);
  const own = blas.createHandle();
  const T = 'f32';
  blas.sgemm(own, 'N', 'N', m, n, k, 0.7, A, m, B, k, 3, expected, m);
  blas.gemmEx(own, 'N', 'N', m, n, k, 0.7, A, T, m, B, T, k, 3, C, T, m, D, T, m, T);
  expect(D).toEqual(expected);
  expect(C).toEqual(waves(m * n));
});
