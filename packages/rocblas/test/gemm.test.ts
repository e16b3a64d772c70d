import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { describe, expect, test } from 'vitest';
import { precisions } from './precisions.js';

const handle = blas.createHandle();

describe.each(precisions)(
  '$prefix gemm',
  ({ prefix, type, of, filled, toDevice, toHost, lanes }) => {
    const gemm = blas[`${prefix}gemm`];
    const batched = blas[`${prefix}gemmBatched`];
    const strided = blas[`${prefix}gemmStridedBatched`];

    /** The same product through each form, on TypedArrays and on device arrays. */
    function everyWay([m, n, k], alpha, a, b, beta, c) {
      const [lda, ldb, ldc] = [m, k, m];
      const shape = [handle, 'N', 'N', m, n, k, alpha];
      const calls = [
        (a, b, c) => gemm(...shape, a, lda, b, ldb, beta, c, ldc),
        (a, b, c) => batched(...shape, [a], lda, [b], ldb, beta, [c], ldc, 1),
        (a, b, c) => strided(...shape, a, lda, 0, b, ldb, 0, beta, c, ldc, 0, 1),
      ];
      return calls.flatMap((call) => {
        const [host, device] = [c.slice(), toDevice(c)];
        call(a, b, host);
        call(a && toDevice(a), b && toDevice(b), device);
        return [host, toHost(device)];
      });
    }
    const sixTimes = (expected) => Array(6).fill(expected);

    test('multiplies column-major matrices, and beta = 0 overwrites NaN', () => {
      const c = of([Number.NaN, Number.POSITIVE_INFINITY, Number.NaN, Number.NaN]);
      const results = everyWay([2, 2, 2], 1, of([1, 3, 2, 4]), of([5, 7, 6, 8]), 0, c);
      expect(results).toEqual(sixTimes(of([19, 43, 22, 50])));
    });

    test('alpha = 0 reads neither A nor B', () => {
      const nan = filled(9, Number.NaN);
      expect(everyWay([3, 3, 3], 0, nan, nan, 2, filled(9, 1))).toEqual(sixTimes(filled(9, 2)));
      expect(everyWay([3, 3, 3], 0, null, null, 2, filled(9, 1))).toEqual(sixTimes(filled(9, 2)));
    });

    test('an empty k still scales C', () => {
      expect(everyWay([2, 2, 0], 1, of([]), of([]), 3, filled(4, 1))).toEqual(
        sixTimes(filled(4, 3)),
      );
    });

    test('an empty C is not invalid', () => {
      expect(everyWay([0, 0, 0], 1, of([]), of([]), 3, of([]))).toEqual(sixTimes(of([])));
    });

    test('alpha reaches every tile', () => {
      const ones = filled(300 * 1200, 1);
      for (const c of everyWay([300, 300, 1200], 0.5, ones, ones, 0, filled(300 * 300, 7))) {
        expect(c.every((value, i) => value === (i % lanes ? 0 : 600))).toBe(true);
      }
    });

    test('takes transposes in either case', () => {
      const c = filled(4, 0);
      gemm(handle, 't', 'c', 2, 2, 2, 1, of([1, 2, 3, 4]), 2, of([5, 6, 7, 8]), 2, 0, c, 2);
      expect(c).toEqual(of([19, 43, 22, 50]));
    });

    test('mixes TypedArrays and device arrays, in a list too', () => {
      const c = [of([0]), toDevice(of([0]))];
      const a = [toDevice(of([2])), of([3])];
      batched(handle, 'N', 'N', 1, 1, 1, 1, a, 1, [of([5]), of([7])], 1, 0, c, 1, 2);
      expect([c[0], toHost(c[1])]).toEqual([of([10]), of([21])]);
    });

    test('a stride of 0 shares an operand, and gaps between members stay as they are', () => {
      const c = filled(5, -1);
      strided(handle, 'N', 'N', 1, 1, 1, 1, of([2]), 1, 0, of([1, 2, 3]), 1, 1, 0, c, 1, 2, 3);
      expect(c).toEqual(of([2, -1, 4, -1, 6]));
    });

    test.each([
      ['NN', 4, 4, 4],
      ['NT', 50, 9, 7],
      ['TN', 5, 6, 7],
      ['NC', 3, 2, 9],
      ['NN', 40, 1, 9],
      ['NN', 33, 29, 31],
      ['NT', 35, 34, 30],
    ])('a long %s batch of %ix%ix%i has the bits of single calls', ([opA, opB], m, n, k) => {
      const [count, ld] = [131, 51];
      const stride = ld * 34;
      const noise = (seed) => filled(count * stride, 0).map((_, i) => Math.sin(seed * i));
      const [a, b, expected] = [noise(1), noise(2), noise(3)];
      const members = (all) =>
        Array.from({ length: count }, (_, i) => all.subarray(i * stride * lanes));
      const shape = [handle, opA, opB, m, n, k, 0.7];
      const [inOne, listed] = [expected.slice(), expected.slice()];
      const [as, bs] = [members(a), members(b)];
      for (const [i, c] of members(expected).entries())
        gemm(...shape, as[i], ld, bs[i], ld, 1.3, c, ld);
      strided(...shape, a, ld, stride, b, ld, stride, 1.3, inOne, ld, stride, count);
      batched(...shape, as, ld, bs, ld, 1.3, members(listed), ld, count);
      const differences = (c) => c.filter((value, i) => value !== expected[i]).length;
      expect([inOne, listed].map(differences)).toEqual([0, 0]);
      expect(differences(noise(3))).toBeGreaterThan(0.99 * count * m * n * lanes);
    });

    test('members that share an output accumulate in order', () => {
      const [count, ones] = [4000, filled(64, 1)];
      const shape = [handle, 'N', 'N', 8, 8, 8, 1];
      const c = filled(64, 0);
      strided(...shape, ones, 8, 0, ones, 8, 0, 1, c, 8, 0, count);
      const inputs = Array(count).fill(ones);
      batched(...shape, inputs, 8, inputs, 8, 1, Array(count).fill(c), 8, count);
      expect(c).toEqual(filled(64, 2 * 8 * count));
    });

    test('reaches elements more than 4 GiB apart', () => {
      const far = 2 ** 32 / of([0]).byteLength + 5;
      const stripe = hip.malloc(type, far + 2);
      hip.memcpy(stripe, of([2, 0]));
      hip.memcpy(stripe.subarray(far), of([3, 0]));
      gemm(handle, 'T', 'N', 1, 2, 1, 1, of([10]), 1, stripe, far, 0, stripe.subarray(1), far);
      expect(toHost(stripe.subarray(far))).toEqual(of([3, 30]));
      const next = stripe.subarray(1);
      strided(handle, 'N', 'N', 1, 1, 1, 1, of([7]), 1, 0, stripe, 1, far, 0, next, 1, far, 2);
      expect(toHost(stripe.subarray(far))).toEqual(of([3, 21]));
      hip.free(stripe);
    });
  },
);

test('complex scalars are [re, im], and C conjugates', () => {
  const c = Float64Array.of(1, 1);
  const [a, b] = [Float64Array.of(1, 2), Float64Array.of(3, 4)];
  blas.zgemm(handle, 'C', 'N', 1, 1, 1, [0, 1], a, 1, b, 1, [2, -1], c, 1);
  // i (1 - 2i)(3 + 4i) + (2 - i)(1 + i)
  expect([...c]).toEqual([5, 12]);
});

test('works on shared buffers and subarrays', () => {
  const all = new Float32Array(new SharedArrayBuffer(16));
  all.set([9, 2, 3, 9]);
  blas.sgemm(
    handle,
    'N',
    'N',
    1,
    1,
    1,
    1,
    all.subarray(1),
    1,
    all.subarray(2),
    1,
    0,
    all.subarray(3),
    1,
  );
  expect([...all]).toEqual([9, 2, 3, 6]);
});
