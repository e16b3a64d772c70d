import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import * as rocblas from '@rocjs/rocblas';
import { expect, test } from 'vitest';

const handle = blas.createHandle();
const one = () => Float32Array.of(1);

test('passes every argument through', () => {
  const c = Float64Array.of(1, -1, 1);
  const [a, b] = [Float64Array.of(1, 2, 3, 4), Float64Array.of(5, 0, 6)];
  blas.dgemmStridedBatched(handle, 'T', 'T', 1, 1, 2, 2, a, 2, 2, b, 2, 0, 3, c, 1, 2, 2);
  expect([...c]).toEqual([37, -1, 81]);
});

test('queues work on the stream of its handle', async () => {
  const [queued, stream] = [blas.create(), hip.streamCreate()];
  blas.setStream(queued, stream);
  expect(blas.getStream(queued)).toBe(stream);
  const x = hip.mallocManaged('f32', 3);
  x.host.set([2, 3, 0]);
  blas.sgemm(queued, 'N', 'N', 1, 1, 1, 1, x, 1, x.subarray(1), 1, 0, x.subarray(2), 1);
  await stream.done();
  expect([...x.host]).toEqual([2, 3, 6]);
});

test.each([
  ['invalid_value', 'invalid_size', 'N', 0, one(), 'sgemm: lda must be at least m (1), got 0'],
  ['invalid_value', 'invalid_pointer', 'N', 1, null, 'sgemm: A must be a Float32Array'],
  ['invalid_enum', 'invalid_value', 'U', 1, one(), "sgemm: transA must be 'N', 'T' or 'C'"],
])('reports %s with %s as its cause', (status, cause, transA, lda, a, message) => {
  expect(() => blas.sgemm(handle, transA, 'N', 1, 1, 1, 1, a, lda, one(), 1, 0, one(), 1)).toThrow(
    expect.objectContaining({
      name: 'HipblasError',
      status,
      message: expect.stringContaining(message),
      cause: expect.objectContaining({ status: cause }),
    }),
  );
});

test('a destroyed, missing or foreign handle is not initialized', () => {
  const [destroyed, disposed] = [blas.createHandle(), blas.createHandle()];
  blas.destroyHandle(destroyed);
  disposed[Symbol.dispose]();
  for (const bad of [destroyed, disposed, undefined, rocblas.createHandle()]) {
    expect(() => blas.getStream(bad)).toThrow(
      expect.objectContaining({ status: 'not_initialized' }),
    );
  }
});

test("an error of the caller's own getter passes unchanged", () => {
  const mine = new RangeError('mine');
  const list = Object.defineProperty([0], 0, {
    get() {
      throw mine;
    },
  });
  const call = () =>
    blas.sgemmBatched(handle, 'N', 'N', 1, 1, 1, 1, list, 1, list, 1, 0, list, 1, 1);
  expect(call).toThrow(mine);
});
