import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import { expect, test } from 'vitest';

const f32 = (...values: number[]) => Float32Array.from(values);

test('softmax goes along rows or down columns, in place or not', () => {
  const x = f32(1000, 1000, -Infinity, 1000, 0, 1000);
  const y = new Float32Array(6);
  lt.softmax('f32', 2, 3, 1, y, x);
  expect(y).toEqual(f32(0.5, 0.5, 0, 0.5, 0, 0.5));
  lt.softmax('f32', 2, 3, 0, x, x);
  expect(x).toEqual(f32(0.5, 1, 0, 0.5, 0, 1));
});

test.each([
  ['f16', 0x3800],
  ['bf16', 0x3f00],
] as const)('softmax takes %s', (type, half) => {
  const x = new Uint16Array(2);
  lt.softmax(type, 1, 2, 1, x, x);
  expect([...x]).toEqual([half, half]);
});

test('layerNorm writes its statistics, and applies gamma and beta', () => {
  const [y, mean, invvar] = [new Float32Array(4), new Float32Array(2), new Float32Array(2)];
  lt.layerNorm('f32', y, mean, invvar, f32(1, 5, 10, 2), 2, 2, 0, f32(2, 3), f32(10, 20));
  expect([y, mean, invvar]).toEqual([f32(8, 23, 12, 17), f32(3, 6), f32(0.5, 0.25)]);
});

test('layerNorm needs none of its four vectors, and adds eps to the variance', () => {
  const x = f32(1, 5);
  lt.layerNorm('f32', x, null, null, x, 1, 2, 12);
  expect(x).toEqual(f32(-0.5, 0.5));
});

test('amax converts its result, and is 0 for an empty tensor', () => {
  const result = new Uint16Array(1);
  lt.amax('f32', 'f16', result, f32(1, -2, 0.5, 1, 9), 2, 2);
  expect(result[0]).toBe(0x4000);
  lt.amax('f32', 'f16', result, f32(), 0, 2);
  expect(result[0]).toBe(0);
});

test('amaxWithScale scales every element into f8, and saturates', () => {
  const n = 50_001;
  const [result, scaled, x] = [f32(0), new Uint8Array(n + 1), new Float32Array(n).fill(2)];
  x[n - 1] = -1000;
  lt.amaxWithScale('f32', 'f32', 'f8_e4m3', result, scaled, x, f32(0.5), 1, n);
  expect(result[0]).toBe(1000);
  expect(new Set(scaled.subarray(0, n - 1))).toEqual(new Set([0x38]));
  expect([...scaled.subarray(n - 1)]).toEqual([0xfe, 0]);
});

test('device arrays are worked on in stream order', async () => {
  using stream = hip.streamCreate();
  using x = hip.mallocManaged('f32', 4);
  using result = hip.mallocManaged('f32', 1);
  lt.softmax('f32', 1, 4, 1, x, x, stream);
  lt.amax('f32', 'f32', result, x, 1, 4, stream);
  await stream.done();
  expect(result.host[0]).toBe(0.25);
});

const [four, one] = [f32(1, 2, 3, 4), f32(7)];

test.each([
  [() => lt.softmax('f64' as never, 2, 2, 1, four, four), 'not_supported', /datatype .*'f64'/],
  [() => lt.softmax('f32', 2, 2, 2 as never, four, four), 'invalid_value', /dim must be 0 or 1/],
  [() => lt.softmax('f32', -2, 2, 1, four, four), 'invalid_value', /m must .*-2/],
  [() => lt.softmax('f32', 2, 2, 1, one, four), 'invalid_value', /softmax: output .*4/],
  [() => lt.softmax('f32', 2 ** 40, 2 ** 40, 1, four, four), 'invalid_value', /input/],
  [() => lt.layerNorm('f32', four, one, null, four, 2, 2), 'invalid_value', /mean .*2/],
  [() => lt.layerNorm('f32', four, null, null, four, 2, 2, 0, one), 'invalid_value', /gamma/],
  [() => lt.layerNorm('f32', four, null, null, four, 2, 2, -1), 'invalid_value', /eps .*-1/],
  [() => lt.amax('f32', 'f32', null as never, four, 2, 2), 'invalid_value', /output .*null/],
])('a bad argument is named, and nothing is written (%#)', (call, status, message) => {
  expect(call).toThrow(
    expect.objectContaining({ status, message: expect.stringMatching(message) }),
  );
  expect([...four, ...one]).toEqual([1, 2, 3, 4, 7]);
});
