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

test('gemmEx writes C, and takes an element type or a compute type', () => {
  const [a, b] = [hip.toF16([1, 2]), hip.toF16([3, 4])];
  const c = Float32Array.of(1);
  const shape = [handle, 'N', 'N', 1, 1, 2, 1, a, 'f16', 1, b, 'f16', 2, 1, c, 'f32', 1];
  blas.gemmEx(...shape, 'f32');
  blas.gemmExWithFlags(...shape, '32f_fast_16f', 'default', 0);
  expect(c[0]).toBe(23);
  expect(() => blas.gemmEx(...shape, '64f')).toThrow(
    expect.objectContaining({ status: 'not_supported' }),
  );
  expect(() => blas.gemmEx(...shape.with(13, 0).with(14, null), 'f32')).toThrow('gemmEx: C must');
});

test('solves a system, and reports a singular one through info', () => {
  const [a, b, ipiv] = [Float64Array.of(1, 2, 3, 4), Float64Array.of(7, 10), new Int32Array(2)];
  expect(blas.dgetrf(handle, 2, a, 2, ipiv)).toBe(0);
  expect(blas.dgetrs(handle, 'N', 2, 1, a, 2, ipiv, b, 2)).toBe(0);
  expect([...ipiv, ...b]).toEqual([2, 2, 1, 2]);
  expect(blas.dgetrf(handle, 2, Float64Array.of(1, 2, 2, 4), 2, ipiv)).toBe(2);
});

test('getrf does not pivot when ipiv is null', () => {
  const a = Float64Array.of(1, 2, 3, 4);
  blas.dgetrf(handle, 2, a, 2, null);
  expect([...a]).toEqual([1, 2, 3, -2]);
  expect(() => blas.dgetrf(handle, -1, a, 2, null)).toThrow('dgetrf: n must be at least 0, got -1');
});

test('info on the host gets 0, or minus the position of a bad argument', () => {
  const info = Int32Array.of(9);
  const solve = (lda) => blas.sgels(handle, 'N', 1, 1, 1, one(), lda, one(), 1, info);
  expect([solve(1), info[0]]).toEqual([0, 0]);
  expect(() => solve(0)).toThrow('sgels: lda must be at least m (1), got 0');
  expect(info[0]).toBe(-6);
  expect(() => blas.sgeqrf(handle, 1, 1, one(), 1, one(), [0])).toThrow(
    'info must be an Int32Array',
  );
});
