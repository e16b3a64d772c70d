import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { expect, test } from 'vitest';
import { version } from '../package.json';
import { thrown } from './thrown.js';

const count = (length) => Float32Array.from({ length }, (_, i) => i + 1);

test('a vector goes to the device and back, between any increments', () => {
  const device = hip.malloc('f32', 7);
  const back = new Float32Array(5).fill(-1);
  blas.setVector(3, 4, count(5), 2, device, 3);
  blas.getVector(3, 4, device, 3, back, 2);
  expect([...back]).toEqual([1, -1, 3, -1, 5]);
});

test('a matrix goes there and back in stream order, and its padding stays', async () => {
  const [stream, device] = [hip.streamCreate(), hip.malloc('f32', 6)];
  const [source, back] = [count(5), hip.hostMalloc('f32', 7).fill(-1)];
  // Something to wait for, so that the source has to be staged.
  hip.memsetAsync(hip.malloc('u8', 2 ** 26), 1, stream);
  blas.setMatrixAsync(2, 2, 4, source, 3, device, 4, stream);
  source.fill(0);
  blas.getMatrixAsync(2, 2, 4, device, 4, back, 5, stream);
  await stream.done();
  expect([...back]).toEqual([1, 2, -1, -1, -1, 4, 5]);
});

test.each([
  [[-1, 2, 4, count(4), 2, count(4), 2], 'invalid_size', 'rows must be at least 0, got -1'],
  [[2, 2, 0, count(4), 2, count(4), 2], 'invalid_size', 'elemSize must be at least 1, got 0'],
  [[2, 2, 4, count(4), 1, count(4), 2], 'invalid_size', 'lda must be at least rows (2), got 1'],
  [[2, 2, 4, count(4), 2, count(4), 3], 'invalid_size', 'B must have at least 20 bytes'],
  [[2, 2, 4, null, 2, count(4), 2], 'invalid_pointer', 'A must be an array, got null'],
  [[2, 2, 4, count(4), 2, hip.malloc('f64', 4), 2], 'invalid_value', 'same element type'],
])('setMatrix refuses bad arguments %#', (values, status, message) => {
  const error = thrown(() => blas.setMatrix(...values));
  expect(error.status).toBe(status);
  expect(error.message).toContain(message);
});

test('an empty copy needs no arrays, and an increment must be positive', () => {
  expect(() => blas.getMatrix(0, 3, 4, null, 0, null, 0)).not.toThrow();
  expect(() => blas.setVector(2, 4, count(2), 0, count(2), 1)).toThrow('incx must be at least 1');
});

test.each([
  ['AtomicsMode', 'allowed', 'not_allowed'],
  ['MathMode', 'default', 'xf32_xdl_math_op'],
  ['PointerMode', 'host', 'device'],
])('a handle keeps its %s, and refuses an unknown one', (mode, usual, other) => {
  const handle = blas.createHandle();
  expect(blas[`get${mode}`](handle)).toBe(usual);
  blas[`set${mode}`](handle, other);
  expect(thrown(() => blas[`set${mode}`](handle, 'fast')).status).toBe('invalid_value');
  expect(blas[`get${mode}`](handle)).toBe(other);
});

test('calls compute nothing during a size query, and again after it', () => {
  const [handle, c] = [blas.createHandle(), Float32Array.of(3)];
  const double = () => blas.sgemm(handle, 'N', 'N', 1, 1, 0, 1, null, 1, null, 1, 2, c, 1);
  blas.startDeviceMemorySizeQuery(handle);
  expect(thrown(() => blas.startDeviceMemorySizeQuery(handle)).status).toBe('size_query_mismatch');
  double();
  expect([blas.stopDeviceMemorySizeQuery(handle), c[0]]).toEqual([0, 3]);
  expect(thrown(() => blas.stopDeviceMemorySizeQuery(handle)).status).toBe('size_query_mismatch');
  double();
  expect(c[0]).toBe(6);
});

test('the workspace is managed by the library, sized by the user, or owned by the user', () => {
  const handle = blas.createHandle();
  const state = () =>
    [blas.getDeviceMemorySize, blas.isManagingDeviceMemory, blas.isUserManagingDeviceMemory].map(
      (ask) => ask(handle),
    );
  expect(state()).toEqual([0, true, false]);
  blas.setDeviceMemorySize(handle, 4096);
  expect(state()).toEqual([4096, false, true]);
  blas.setWorkspace(handle, hip.malloc('f32', 16));
  expect(state()).toEqual([64, false, false]);
  expect(() => blas.setWorkspace(handle, hip.malloc('u8', 1), 2)).toThrow('size must be at most');
  blas.setWorkspace(handle, null);
  expect(state()).toEqual([0, true, false]);
});

test('names its version and its statuses', () => {
  expect(blas.getVersionString()).toBe(version);
  expect(blas.statusToString('invalid_size')).toBe('rocblas_status_invalid_size');
  expect(blas.statusToString('nonsense')).toMatch(/undefined/);
});
