import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { describe, expect, test } from 'vitest';
import { precisions } from './precisions.js';

const handle = blas.createHandle();
const numbers = (array) => Array.from(array, (value) => value + 0);

/** An operand and the increment that follows it, if it has one. */
const operand = (data, ...increment) => ({ data, increment });

/** Makes one call in each form. Gives what each returned, and what it left in the operands. */
function everyForm(name, ...args) {
  const forms = {
    '': ({ data, increment }) => [data, ...increment],
    Batched: ({ data, increment }) => [[data], ...increment],
    StridedBatched: ({ data, increment }) => [data, ...increment, 0],
  };
  return Object.entries(forms).map(([suffix, pass]) => {
    const own = args.map((arg) => (arg.data ? { ...arg, data: arg.data.slice() } : arg));
    const passed = own.flatMap((arg) => (arg.data ? pass(arg) : [arg]));
    const returned = blas[name + suffix](handle, ...passed, ...(suffix ? [1] : []));
    const left = own.filter(({ data }) => data).map(({ data }) => numbers(data));
    return { returned: suffix ? returned?.[0] : returned, left };
  });
}

function expectReturned(expected, name, ...args) {
  for (const { returned } of everyForm(name, ...args)) expect(returned, name).toEqual(expected);
}

function expectLeft(expected, name, ...args) {
  for (const { left } of everyForm(name, ...args))
    expect(left, name).toEqual(expected.map(numbers));
}

describe.each(precisions)(
  '$prefix',
  ({ prefix, type, Data, of, filled, lanes, toDevice, toHost }) => {
    const single = Data === Float32Array;
    const real = { s: 's', d: 'd', c: 'sc', z: 'dz' }[prefix];
    const withReal = { s: [], d: [], c: ['cs'], z: ['zd'] }[prefix];
    const searches = [`i${prefix}amax`, `i${prefix}amin`];
    const x = (values, increment = 1) => operand(of(values), increment);

    test('scal by 0 does not hide NaN or infinity', () => {
      const lost = Array(2 * lanes).fill(NaN);
      const values = Data.from([
        ...Array(lanes).fill(NaN),
        ...Array(lanes).fill(Infinity),
        ...of([1]),
      ]);
      for (const p of [prefix, ...withReal]) {
        expectLeft([[...lost, ...of([0])]], `${p}scal`, 3, 0, operand(values, 1));
      }
    });

    test('a search takes the first of equals, and the first NaN', () => {
      for (const name of searches) {
        expectReturned(1, name, 3, x([3, -3, 3]));
        expectReturned(1, name, 1000, operand(filled(1000, 7), 1));
        expectReturned(2, name, 4, x([1, NaN, 5, NaN]));
      }
    });

    test('a search writes to a 32-bit or a 64-bit array', () => {
      for (const result of [new Int32Array(1), new BigInt64Array(1)]) {
        blas[searches[0]](handle, 3, of([1, -5, 2]), 1, result);
        expect(Number(result[0])).toBe(2);
      }
    });

    test('a norm neither overflows nor underflows, and keeps infinity and NaN', () => {
      const [large, tiny] = single ? [1e20, 7.457e-41] : [1e200, 7.457008414e-310];
      for (const value of Data.of(large, tiny, 0))
        expectReturned(value, `${real}nrm2`, 1, x([value]));
      if (single) expectReturned(Math.fround(5e30), `${real}nrm2`, 2, x([3e30, 4e30]));
      expectReturned(Infinity, `${real}nrm2`, 2, x([0, -Infinity]));
      expectReturned(NaN, `${real}nrm2`, 2, x([Infinity, NaN]));
    });

    test.each([0, -1])('one vector with an increment of %i is empty', (increment) => {
      for (const name of [...searches, `${real}nrm2`, `${real}asum`]) {
        expectReturned(0, name, 2, x([1, 2], increment));
      }
      expectLeft([of([1, 2])], `${prefix}scal`, 2, 3, x([1, 2], increment));
    });

    test('a negative increment starts from the far end', () => {
      const [up, down] = [of([1, 2, 3]), of([3, 2, 1])];
      const pair = [x([1, 2, 3], -1), x([0, 0, 0])];
      expectLeft([up, down], `${prefix}axpy`, 3, 1, ...pair);
      expectLeft([up, down], `${prefix}copy`, 3, ...pair);
      expectLeft([filled(3, 0), down], `${prefix}swap`, 3, ...pair);
      const dots = lanes === 2 ? ['dotu', 'dotc'] : ['dot'];
      for (const name of dots) {
        expectReturned(
          lanes === 2 ? [10, 0] : 10,
          prefix + name,
          3,
          x([1, 2, 3], -1),
          x([1, 2, 3]),
        );
      }
    });

    test('an increment of 0 accumulates', () => {
      for (const p of [prefix, ...withReal]) {
        const expected = [of([-0.21484375]), of([0.0390625])];
        expectLeft(expected, `${p}rot`, 4, x([1], 0), x([2], 0), 0.25, 0.5);
      }
      expectLeft([of([1, 2, 3]), of([13])], `${prefix}axpy`, 3, 2, x([1, 2, 3]), x([1], 0));
    });

    test('rotg is right for degenerate and extreme inputs', () => {
      const expectRotation = ([a, b], [r, z, c, s]) => {
        const operands = [of([a]), of([b]), Data.of(NaN), of([NaN])].map((data) => operand(data));
        const expected = [of([r]), of([lanes === 2 ? b : z]), Data.of(c), of([s])];
        expectLeft(expected, `${prefix}rotg`, ...operands);
      };
      expectRotation([4, 0], [4, 0, 1, 0]);
      expectRotation([0, 0], [0, 0, 1, 0]);
      expectRotation([0, 2], [2, 1, 0, 1]);
      for (const exponent of single ? [0, 125, -149] : [0, 1021, -1074]) {
        const unit = 2 ** exponent;
        expectRotation([-4 * unit, 3 * unit], [-5 * unit, -0.6, 0.8, -0.6]);
      }
    });

    test('scalars and results may be in device memory', () => {
      const own = blas.createHandle();
      blas.setPointerMode(own, 'device');
      const [u, v, result] = [of([NaN, 1]), of([3, 4]), of([0])].map(toDevice);
      blas[`${prefix}axpy`](own, 2, toDevice(of([0])), u, 1, v, 1);
      blas.dotcEx(own, 2, v, type, 1, v, type, 1, result, type, type);
      expect(numbers(toHost(result))).toEqual(numbers(of([25])));
    });
  },
);

describe.each(precisions.filter(({ lanes }) => lanes === 1))(
  '$prefix rotmg',
  ({ prefix, Data }) => {
    const untouched = 9;
    const operands = (values) => [
      ...values.map((value) => Data.of(value)),
      new Data(5).fill(untouched),
    ];
    const rotmg = (...values) =>
      everyForm(`${prefix}rotmg`, ...operands(values).map((data) => operand(data)));

    test('rescales both rows of H', () => {
      for (const { left } of rotmg(1.6e9, 8e8, 8, 7)) {
        const expected = [
          68.96627824858757, 34.483139124293785, 45312, 7, -1, 4096, -3584, 1792, 4096,
        ];
        const digits = prefix === 's' ? 6 : 14;
        expect(left.flat().map((value, i) => value / expected[i])).toEqual(
          expected.map(() => expect.closeTo(1, digits)),
        );
      }
    });

    test('writes only the entries that the flag does not imply', () => {
      const param = (...values) => rotmg(...values)[0].left[4];
      expect(param(1, 1, 1, 0)).toEqual([-2, untouched, untouched, untouched, untouched]);
      expect(param(1, 1, 2, 1)).toEqual([0, untouched, -0.5, 0.5, untouched]);
      expect(param(1, 1, 1, 2)).toEqual([1, 0.5, untouched, untouched, 0.5]);
      expect(param(-1, 1, 1, 0)).toEqual([-1, 0, 0, 0, 0]);
    });

    test('ends with a valid flag whatever the values', () => {
      const values = [0, 1, -1, Infinity, -Infinity, NaN, 1e-45, 5e-324, 3e38, 1e308];
      for (let digits = 0; digits < values.length ** 4; digits++) {
        const arrays = operands([...String(digits).padStart(4, '0')].map((digit) => values[digit]));
        blas[`${prefix}rotmg`](handle, ...arrays);
        expect([-2, -1, 0, 1].includes(arrays[4][0])).toBe(true);
      }
    });
  },
);

describe.each([
  { type: 'f16', dot: 'hdot', narrow: hip.toF16, widen: hip.fromF16, large: 2 ** 13 },
  { type: 'bf16', dot: 'bfdot', narrow: hip.toBf16, widen: hip.fromBf16, large: 2 ** 100 },
])('$type', ({ type, dot, narrow, widen, large }) => {
  test('sums are kept in f32', () => {
    const ones = narrow(Array(4096).fill(1));
    expectReturned(4096, dot, 4096, operand(ones, 1), operand(ones, 1));
    expect(blas.dotEx(handle, 4095, ones, type, 1, ones, type, 1, undefined, 'f32', 'f32')).toBe(
      4095,
    );
  });

  test('a norm does not overflow', () => {
    const x = narrow([3 * large, 4 * large]);
    expect(blas.nrm2Ex(handle, 2, x, type, 1, undefined, type, 'f32')).toBe(5 * large);
  });

  test('scal by 0 does not hide NaN or infinity', () => {
    const x = narrow([NaN, Infinity, 1]);
    blas.scalEx(handle, 3, 0, 'f32', x, type, 1, 'f32');
    expect(numbers(widen(x))).toEqual([NaN, NaN, 0]);
  });
});

test('dotEx multiplies f32 in f64 when asked to', () => {
  const x = Float32Array.of(1 + 2 ** -20);
  expect(blas.dotEx(handle, 1, x, 'f32', 1, x, 'f32', 1, undefined, 'f64', 'f64')).toBe(x[0] ** 2);
});

test('vectors of different types are not implemented', () => {
  const call = () =>
    blas.axpyEx(
      handle,
      1,
      1,
      'f32',
      new Float32Array(1),
      'f32',
      1,
      new Float64Array(1),
      'f64',
      1,
      'f32',
    );
  expect(call).toThrow(expect.objectContaining({ status: 'not_implemented' }));
});
