import * as blas from '@rocjs/rocblas';
import { describe, expect, test } from 'vitest';
import { precisions } from './precisions.js';
import { thrown } from './thrown.js';

const handle = blas.createHandle();
const nan = Number.NaN;

describe.each(precisions)('$prefix level 3', ({ prefix, type, of, filled, lanes }) => {
  const call = (name, ...values) => blas[prefix + name](handle, ...values);

  /**
   * The routines that end in beta and C, on a 2 by 2 C: their flags and sizes, and how many factors
   * they take. `terms` is how many products each sums.
   */
  const products = (n, k) =>
    [
      { name: 'gemmt', head: ['U', 'N', 'T', n, k], factors: 2 },
      { name: 'symm', head: ['L', 'U', n, n], factors: 2, whole: true },
      { name: 'hemm', head: ['R', 'L', n, n], factors: 2, whole: true },
      ...['syrk', 'herk'].map((name) => ({ name, head: ['U', 'N', n, k], factors: 1 })),
      ...['syrkx', 'herkx'].map((name) => ({ name, head: ['U', 'N', n, k], factors: 2 })),
      ...['syr2k', 'her2k'].map((name) => ({ name, head: ['U', 'N', n, k], factors: 2, terms: 2 })),
    ].filter(({ name }) => lanes === 2 || !name.startsWith('he'));

  /** What each form leaves of C. */
  function everyForm({ name, head, factors }, ld, alpha, a, beta, c) {
    const forms = {
      '': (array) => [array, ld],
      Batched: (array) => [array && [array], ld],
      StridedBatched: (array) => [array, ld, 0],
    };
    return Object.entries(forms).map(([form, pass]) => {
      const result = c.slice();
      const inputs = Array(factors).fill(pass(a)).flat();
      call(name + form, ...head, alpha, ...inputs, beta, ...pass(result), ...(form ? [1] : []));
      return result;
    });
  }

  /** A 2 by 2 C of `value`, except for the element that an upper triangle leaves as it was. */
  const expected = ({ whole }, value, was) =>
    Array(3).fill(of([value, whole ? value : was, value, value]));

  describe.each(products(2, 2))('$name', (routine) => {
    test('beta = 0 overwrites NaN and Inf', () => {
      const c = of([nan, nan, Infinity, nan]);
      const sum = 2 * (routine.terms ?? 1);
      expect(everyForm(routine, 2, 1, filled(4, 1), 0, c)).toEqual(expected(routine, sum, nan));
    });

    test.each([filled(4, nan), null])('alpha = 0 reads no factor (%#)', (a) => {
      expect(everyForm(routine, 2, 0, a, 2, filled(4, 1))).toEqual(expected(routine, 2, 1));
    });
  });

  test.each(products(2, 0).filter(({ whole }) => !whole))(
    '$name scales C when k = 0',
    (routine) => {
      expect(everyForm(routine, 2, 1, null, 3, filled(4, 1))).toEqual(expected(routine, 3, 1));
    },
  );

  test.each(products(0, 2))('$name takes an empty problem', (routine) => {
    expect(everyForm(routine, 0, 1, of([]), 1, of([]))).toEqual(Array(3).fill(of([])));
  });

  test('alpha reaches every tile of a triangle', () => {
    const [n, k] = [150, 1200];
    const c = filled(n * n, 0);
    call('syrk', 'L', 'N', n, k, 0.5, filled(n * k, 1), n, 0, c, n);
    const wrong = c.findIndex((value, at) => {
      const [i, j] = [(at / lanes) % n, Math.floor(at / lanes / n)];
      return value !== (at % lanes === 0 && i >= j ? 600 : 0);
    });
    expect(wrong).toBe(-1);
  });

  test('alpha = 0 makes trmm and trsm write zeros and read nothing', () => {
    const [b, c] = [filled(4, nan), filled(4, nan)];
    call('trmm', 'L', 'U', 'N', 'N', 2, 2, 0, null, 2, null, 2, c, 2);
    call('trsm', 'R', 'L', 'N', 'N', 2, 2, 0, null, 2, b, 2);
    expect([b, c]).toEqual([filled(4, 0), filled(4, 0)]);
  });

  test('a NaN in B reaches only the elements that depend on it', () => {
    const a = of([1, 1, nan, 1]);
    const [b, c] = [of([3, nan]), filled(2, 0)];
    call('trmm', 'L', 'L', 'N', 'N', 2, 1, 1, a, 2, b, 2, c, 2);
    call('trsm', 'L', 'L', 'N', 'N', 2, 1, 1, a, 2, b, 2);
    expect([b[0], b[lanes], c[0], c[lanes]]).toEqual([3, nan, 3, nan]);
  });

  test('trsm divides by a diagonal whose reciprocal overflows', () => {
    const tiny = type.endsWith('32') ? 2 ** -140 : 2 ** -1060;
    const b = of([3 * tiny]);
    call('trsm', 'L', 'L', 'N', 'N', 1, 1, 1, of([tiny]), 1, b, 1);
    expect(b).toEqual(of([3]));
  });

  test('trsmEx checks only the length of invA, which may be null', () => {
    const solve = (invA) => {
      const b = of([6]);
      blas.trsmEx(handle, 'L', 'L', 'N', 'N', 1, 1, 1, of([2]), 1, b, 1, invA, 128, type);
      return b;
    };
    expect([solve(null), solve(filled(128, nan))]).toEqual([of([3]), of([3])]);
    expect(() => solve(filled(127, 0))).toThrow(/invA must have a length of at least/);
  });

  test('trtri works in place, and writes a unit diagonal', () => {
    const a = of([nan, 5, 7, nan]);
    call('trtri', 'L', 'U', 2, a, 2, a, 2);
    expect(a.map((value) => value + 0)).toEqual(of([1, -5, 7, 1]));
  });

  test('geam needs no operand whose scalar is 0', () => {
    const c = filled(4, nan);
    call('geam', 'N', 'T', 2, 2, 0, null, 2, 2, of([1, 2, 3, 4]), 2, c, 2);
    expect(c).toEqual(of([2, 6, 4, 8]));
  });

  test('in place, a different layout is refused and nothing is written', () => {
    const [a, c] = [filled(6, 2), filled(6, 1)];
    const refusals = [
      [
        () => call('trmm', 'L', 'U', 'N', 'N', 2, 2, 1, a, 2, c, 2, c, 3),
        /ldc must be equal to ldb/,
      ],
      [() => call('geam', 'N', 'N', 2, 2, 1, a, 2, 1, c, 2, c, 3), /ldc must be equal to ldb/],
      [
        () => call('geam', 'T', 'N', 2, 2, 1, c, 2, 1, a, 2, c, 2),
        /transA must be 'N' when C is A/,
      ],
      [() => call('trtri', 'U', 'N', 2, c, 2, c, 3), /ldinvA must be equal to lda/],
      [() => call('dgmm', 'L', 2, 2, c, 2, a, 1, c, 3), /ldc must be equal to lda/],
    ];
    for (const [action, message] of refusals) expect(action).toThrow(message);
    expect(c).toEqual(filled(6, 1));
  });
});

test.each([
  ['csyrk', 'C'],
  ['cherk', 'T'],
])('%s refuses the transpose %s', (name, trans) => {
  const [a, c] = [new Float32Array(2), new Float32Array(2)];
  const error = thrown(() => blas[name](handle, 'U', trans, 1, 1, 1, a, 1, 0, c, 1));
  expect(error.status).toBe('invalid_value');
});
