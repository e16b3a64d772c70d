import { functionsOf, parameters, routines, typeOf } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { describe, expect, test } from 'vitest';
import { precisions } from './precisions.js';
import { thrown } from './thrown.js';

const handle = blas.createHandle();
const deviceMode = blas.createHandle();
blas.setPointerMode(deviceMode, 'device');

const nan = Number.NaN;

/** The bits of the few values that these tests give to 16-bit operands. */
const narrowBits = {
  f16: { 0: 0, 1: 0x3c00, 2: 0x4000, NaN: 0x7e00, Infinity: 0x7c00 },
  bf16: { 0: 0, 1: 0x3f80, 2: 0x4000, NaN: 0x7fc0, Infinity: 0x7f80 },
};

function arrayOf(type, values) {
  const precision = precisions.find((candidate) => candidate.type === type);
  return precision?.of(values) ?? Uint16Array.from(values, (value) => narrowBits[type][value]);
}

const defaults = {
  ...{ uplo: 'U', transA: 'N', diag: 'N', m: 2, n: 2, k: 1, kl: 1, ku: 1, lda: 3 },
  ...{ incx: 1, incy: 1, strideA: 0, strideX: 0, strideY: 0, batchCount: 1, alpha: 1, beta: 1 },
  ...{ A: Array(6).fill(1), AP: [1, 1, 1], x: [1, 1], y: [1, 1] },
};

/** Calls a function on 2 by 2 ones, but for `changes`. Returns its output, and how to spell one. */
function call({ name, routine, form, precisions: [precision] }, changes, scalars = 'host') {
  const values = { ...defaults, ...changes };
  const result = {};
  const args = parameters(routine, form).map((parameter) => {
    const value = values[parameter.name];
    const onDevice = parameter.role === 'scalar' && scalars === 'device';
    if (value === null || (parameter.role !== 'operand' && !onDevice)) return value;
    const type = typeOf(precision, parameter);
    if (onDevice) {
      const scalar = hip.malloc(type, 1);
      hip.memcpy(scalar, arrayOf(type, [value]));
      return scalar;
    }
    const array = arrayOf(type, value);
    if (parameter.access === 'update') {
      Object.assign(result, { output: array, before: array.slice(), of: (v) => arrayOf(type, v) });
    }
    return form === 'batched' ? [array] : array;
  });
  blas[name](scalars === 'device' ? deviceMode : handle, ...args);
  return result;
}

const functions = routines.filter(({ family }) => family === 'level2').flatMap(functionsOf);
const takes = ({ routine, form }, name) => parameters(routine, form).some((p) => p.name === name);
const products = functions.filter((f) => takes(f, 'beta'));
const updates = functions.filter((f) => takes(f, 'alpha') && !takes(f, 'beta'));
const unreadMatrix = { A: Array(6).fill(nan), AP: [nan, nan, nan] };

describe.each(['host', 'device'])('with scalars in %s memory', (scalars) => {
  test('beta = 0 overwrites NaN and Inf in y', () => {
    for (const f of products) {
      const { output, of } = call(f, { beta: 0, y: [nan, Number.POSITIVE_INFINITY] }, scalars);
      expect(output, f.name).toEqual(of([2, 2]));
    }
  });

  test('alpha = 0 scales y, and reads neither A nor x', () => {
    for (const f of products) {
      const { output, of } = call(
        f,
        { alpha: 0, beta: 2, ...unreadMatrix, x: [nan, nan] },
        scalars,
      );
      expect(output, f.name).toEqual(of([2, 2]));
    }
  });

  test('alpha = 0 updates nothing', () => {
    for (const f of updates) {
      const { output, before } = call(f, { alpha: 0, x: [nan, nan], y: [nan, nan] }, scalars);
      expect(output, f.name).toEqual(before);
    }
  });
});

test('what alpha = 0 scales may be null', () => {
  for (const f of products) {
    const { output, of } = call(f, { alpha: 0, beta: 2, A: null, AP: null, x: null });
    expect(output, f.name).toEqual(of([2, 2]));
  }
});

test('an empty problem is valid, and leaves y unscaled', () => {
  for (const f of functions) {
    const lda = takes(f, 'k') || takes(f, 'kl') ? 3 : 0;
    expect(call(f, { m: 0, n: 0, lda, A: [], AP: [], x: [], y: [] }).output).toHaveLength(0);
    const { output, before } = call(f, { n: 0, beta: 2 });
    expect(output, f.name).toEqual(before);
  }
});

test.each([
  ['n', -1],
  ['k', -1],
  ['kl', -1],
  ['lda', 1],
  ['incx', 0],
  ['incy', 0],
])('%s = %i is an invalid size', (name, value) => {
  for (const f of functions.filter((candidate) => takes(candidate, name))) {
    const error = thrown(() => call(f, { [name]: value }));
    expect(error.status, f.name).toBe('invalid_size');
    expect(error.message).toContain(`${f.name}: ${name} must`);
  }
});

test.each([
  ['A', [1, 1, 1, 1]],
  ['AP', [1, 1]],
  ['x', [1]],
  ['y', [1]],
])('%s may not be too short', (name, value) => {
  for (const f of functions.filter((candidate) => takes(candidate, name))) {
    expect(() => call(f, { [name]: value }), f.name).toThrow(`${f.name}: ${name}`);
  }
});

describe.each(precisions)('$prefix', ({ prefix, of }) => {
  test('gemv takes a column-major A, and a negative increment from the far end', () => {
    const y = of([nan, Number.POSITIVE_INFINITY]);
    blas[`${prefix}gemv`](handle, 'N', 2, 2, 1, of([1, 3, 2, 4]), 2, of([1, 1]), 1, 0, y, 1);
    expect(y).toEqual(of([3, 7]));
    blas[`${prefix}gemv`](handle, 'T', 2, 2, 1, of([1, 3, 2, 4]), 2, of([1, 10]), -1, 0, y, -1);
    expect(y).toEqual(of([24, 13]));
  });

  test('a singular trsv returns, with what division by zero gives', () => {
    const x = of([1, 1]);
    blas[`${prefix}trsv`](handle, 'U', 'N', 'N', 2, of([1, nan, 1, 0]), 2, x, 1);
    expect(x.some(Number.isFinite)).toBe(false);
  });
});
