import { clientFunction, formsOf, solverRoutines } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import { describe, expect, test } from 'vitest';
import { measure } from '../src/bench/measure.js';
import { rocblas } from '../src/libraries.js';

const common = { norm_check: 1, iters: 1, initialization: 'hpl', K: 3, batch_count: 2 };

describe.each(solverRoutines)('$name', (routine) => {
  test.each([...'sdcz'])('passes its reference in %s', (a_type) => {
    const shapes = [
      [1, 1],
      [5, 3],
      [3, 5],
      [0, 4],
      [4, 0],
      [20, 53],
      [53, 20],
    ];
    for (const [index, [M, N]] of shapes.entries()) {
      for (const [turn, form] of formsOf(routine).entries()) {
        const flags = { transA: 'NTC'[(index + turn) % 3], uplo: 'UL'[(index + turn) % 2] };
        const input = {
          ...common,
          ...flags,
          function: clientFunction(routine, form),
          a_type,
          M,
          N,
        };
        expect(measure(rocblas, input).error, JSON.stringify(input)).toBeLessThan(1e-5);
      }
    }
  });

  // geqrf_ptr has no plain form, and shares geqrf's reference.
  const orders = formsOf(routine).includes('plain') ? [6, 60] : [];
  test.each(orders)('fails it when one element of order %i is wrong', (N) => {
    const { name } = routine.precisions[0];
    const spoiled = (...values) => {
      rocblas.api[name](...values);
      // The last matrix is an output.
      const output = values.findLast((value) => value?.length >= 3 * N);
      if (!output) return;
      const [element, value] = [output.subarray(N + 1, N + 2), new Float32Array(1)];
      hip.memcpy(value, element);
      hip.memcpy(element, Float32Array.of(value[0] + 0.01));
    };
    const library = { ...rocblas, api: { ...rocblas.api, [name]: spoiled } };
    const input = {
      ...common,
      function: routine.name,
      a_type: 's',
      transA: 'N',
      uplo: 'L',
      M: N,
      N,
    };
    expect(() => measure(library, input)).toThrow(/, expected /);
  });
});
