import * as lt from '@rocjs/hipblaslt';
import { expect, it } from 'vitest';

const matrix = (...rows) => ({
  data: Float32Array.from(rows.flat()),
  shape: [rows.length, rows[0].length],
});
const near = (...values) => values.map((x) => expect.closeTo(x, 5));

it('weighs the values of each head and sequence, from fused or separate inputs', () => {
  // In the first sequence, the keys' weights are 1 : 3 to the power of the query.
  const query = [
    [1, 0],
    [-1, 2],
    [5, 5],
  ];
  const key = [
    [0, 0],
    [Math.log(3), Math.log(3)],
    [9, 9],
  ];
  const value = [
    [4, 10],
    [8, 20],
    [-1, -2],
  ];
  const options = { heads: 2, lengths: [2, 0, 1] };
  const fused = lt.attention(
    matrix(...query.map((q, i) => [...q, ...key[i], ...value[i]])),
    options,
  );
  expect([...fused.data]).toEqual(near(7, 15, 5, 19, -1, -2));
  expect(fused.shape).toEqual([3, 2]);
  const apart = { query: matrix(...query), key: matrix(...key), value: matrix(...value) };
  expect(lt.attention(apart, options)).toEqual(fused);
});

it('takes a scale, and writes no further into an output than the result', () => {
  const output = new Float32Array(3).fill(9);
  lt.attention(matrix([1, 2, 3], [4, 5, 7]), { scale: 0, output });
  expect([...output]).toEqual([5, 5, 9]);
});

it('gives nothing for no tokens', () => {
  expect(lt.attention({ data: new Float32Array(), shape: [0, 6] }).shape).toEqual([0, 2]);
});

const input = matrix([1, 2, 3, 4, 5, 6], [6, 5, 4, 3, 2, 1]);

it.each([
  ['input must have shape [tokens, 3 * width], got [1, 2]', matrix([1, 2]), {}],
  ['key must have shape [2, 6], got [1, 1]', { query: input, key: matrix([1]), value: input }, {}],
  ['heads must divide the width (2), got 3', input, { heads: 3 }],
  ['heads must divide the width (2), got 0', input, { heads: 0 }],
  ['lengths must add up to the number of tokens (2), got 3', input, { lengths: [1, 2] }],
  ['lengths[1] must be a non-negative safe integer', input, { lengths: [3, -1] }],
  ['scale must be a finite number', input, { scale: NaN }],
  ['output must have at least 4 elements', input, { output: new Float32Array(3) }],
  ['output must not overlap an input', input, { output: input.data.subarray(8) }],
  ['an option must be one of', input, { causal: true }],
])('refuses, and writes nothing: %s', (message, given, options) => {
  const output = options.output ?? new Float32Array(4).fill(9);
  const before = output.slice();
  expect(() => lt.attention(given, { ...options, output })).toThrow(`attention: ${message}`);
  expect(output).toEqual(before);
});
