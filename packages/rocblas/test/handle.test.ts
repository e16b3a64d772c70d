import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { expect, test } from 'vitest';
import { precisions } from './precisions.js';
import { thrown } from './thrown.js';

const [{ of, filled, toDevice, toHost }] = precisions;

function square(handle, n, alpha, a, b, beta, c) {
  blas.sgemm(handle, 'N', 'N', n, n, n, alpha, a, n, b, n, beta, c, n);
}

function onNewStream() {
  const [handle, stream] = [blas.createHandle(), hip.streamCreate()];
  blas.setStream(handle, stream);
  return [handle, stream];
}

test('a handle starts on the null stream and keeps the one that it is given', () => {
  const [handle, stream] = onNewStream();
  expect(blas.getStream(handle)).toBe(stream);
  blas.setStream(handle, null);
  expect(blas.getStream(handle)).toBe(hip.nullStream);
  expect(blas.getStream(blas.createHandle())).toBe(hip.nullStream);
  expect(() => blas.setStream(handle, {})).toThrow('setStream: stream must be a stream or null');
});

test('a handle can be disposed of twice, but not destroyed twice', () => {
  const handle = blas.createHandle();
  handle[Symbol.dispose]();
  handle[Symbol.dispose]();
  expect(thrown(() => blas.destroyHandle(handle)).status).toBe('invalid_handle');
});

test('a call on a destroyed stream throws', () => {
  const [handle, stream] = onNewStream();
  hip.streamDestroy(stream);
  expect(() => square(handle, 1, 1, of([1]), of([1]), 0, of([1]))).toThrow('stream was destroyed');
});

test('calls on device arrays run in order, and the event loop turns meanwhile', async () => {
  const [handle, stream] = onNewStream();
  const n = 512;
  const [ones, c] = [toDevice(filled(n * n, 1)), toDevice(filled(n * n, 0))];
  let [queued, turns] = [0, 0];
  // However fast the machine, queueing is faster than computing.
  do square(handle, n, 1, ones, ones, queued++ ? 1 : 0, c);
  while (queued < 40 || (hip.streamQuery(stream) && queued < 1000));
  expect(hip.streamQuery(stream)).toBe(false);
  setImmediate(() => turns++);
  await stream.done();
  expect(turns).toBe(1);
  expect(toHost(c).every((value) => value === n * queued)).toBe(true);
});

test('queued work outlives its handle and its freed inputs', async () => {
  const [handle, stream] = onNewStream();
  const n = 600;
  const [ones, c] = [toDevice(filled(n * n, 1)), hip.malloc('f32', n * n)];
  for (let i = 0; i < 5; i++) square(handle, n, 1, ones, ones, i ? 1 : 0, c);
  blas.destroyHandle(handle);
  hip.free(ones);
  await stream.done();
  expect(toHost(c).every((value) => value === 5 * n)).toBe(true);
});

test('a call with a TypedArray waits for the stream and is complete on return', () => {
  const [handle] = onNewStream();
  const n = 400;
  const [ones, product] = [toDevice(filled(n * n, 1)), hip.malloc('f32', n * n)];
  const host = filled(n * n, 0);
  square(handle, n, 1 / 16, ones, ones, 0, product);
  square(handle, n, 1, product, ones, 0, host);
  expect(host.every((value) => value === (n * n) / 16)).toBe(true);
});

test('device scalars are read in stream order', async () => {
  const [handle, stream] = onNewStream();
  blas.setPointerMode(handle, 'device');
  expect(blas.getPointerMode(handle)).toBe('device');
  const [zero, two, alpha, c] = [0, 2, 1, 0].map((value) => toDevice(of([value])));
  square(handle, 1, two, two, two, zero, alpha);
  square(handle, 1, alpha, two, two, zero, c);
  await stream.done();
  expect(toHost(c)).toEqual(of([32]));
  expect(() => square(handle, 1, 1, two, two, zero, c)).toThrow(
    "alpha must be a device array in pointer mode 'device', got 1",
  );
});
