import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { expect, test } from 'vitest';
import { thrown } from './thrown.js';

const handle = blas.createHandle();
const ones = (length) => new Float32Array(length).fill(1);

/** A valid 4 by 3 by 2 sgemm, but for `changes`. */
function sgemm(changes) {
  const values = {
    ...{ handle, transA: 'N', transB: 'N', m: 4, n: 3, k: 2, alpha: 1 },
    ...{ A: ones(8), lda: 4, B: ones(6), ldb: 2, beta: 0, C: ones(12), ldc: 4 },
    ...changes,
  };
  blas.sgemm(...Object.values(values));
}

function detached() {
  const array = ones(8);
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

function shrunk(length) {
  const buffer = new ArrayBuffer(32, { maxByteLength: 32 });
  const array = new Float32Array(buffer, 0, length);
  buffer.resize(8);
  return array;
}

function freed() {
  const array = hip.malloc('f32', 8);
  hip.free(array);
  return array;
}

function destroyed() {
  const dead = blas.createHandle();
  blas.destroyHandle(dead);
  return dead;
}

const lying = Object.defineProperty(ones(2), 'length', { value: 100 });
const operand = 'A must be a Float32Array or a device array of f32, got';

test.each(
  [
    [{ handle: null }, 'invalid_handle', 'handle must come from createHandle(), got null'],
    [{ handle: destroyed() }, 'invalid_handle', 'got one that was destroyed'],
    [{ transB: 'X' }, 'invalid_value', "transB must be 'N', 'T' or 'C', got"],
    [{ m: -1 }, 'invalid_size', 'm must be at least 0, got -1'],
    [{ n: 1.5 }, 'invalid_size', 'n must be a safe integer, got 1.5'],
    [{ k: '2' }, 'invalid_size', 'k must be a safe integer'],
    [{ k: Number.NaN }, 'invalid_size', 'k must be a safe integer, got NaN'],
    [{ lda: 3 }, 'invalid_size', 'lda must be at least m (4), got 3'],
    [{ transA: 'T', lda: 1 }, 'invalid_size', 'lda must be at least k (2), got 1'],
    [{ alpha: null }, 'invalid_pointer', 'alpha must be a number, got null'],
    [{ beta: [1, 0] }, 'invalid_value', 'beta must be a number'],
    [
      { alpha: hip.malloc('f32', 1) },
      'invalid_value',
      "alpha must be a number in pointer mode 'host'",
    ],
    [{ A: ones(7) }, 'invalid_size', 'A must have a length of at least 8, got 7'],
    [{ B: ones(5) }, 'invalid_size', 'B must have a length of at least 6, got 5'],
    [{ ldc: 5 }, 'invalid_size', 'C must have a length of at least 14, got 12'],
    [{ lda: 2 ** 53 - 1 }, 'invalid_size', 'A must have a length of at least'],
    [{ A: lying }, 'invalid_size', 'A must have a length of at least 8, got 2'],
    [{ A: shrunk(undefined) }, 'invalid_size', 'A must have a length of at least 8, got 2'],
    [{ A: shrunk(8) }, 'invalid_pointer', 'whose buffer is detached or shrunk'],
    [{ A: detached() }, 'invalid_pointer', `${operand} a Float32Array whose buffer is detached`],
    [{ A: new Float64Array(8) }, 'invalid_pointer', operand],
    [{ A: new DataView(new ArrayBuffer(64)) }, 'invalid_pointer', operand],
    [{ A: Array(8).fill(1) }, 'invalid_pointer', operand],
    [{ A: 4096 }, 'invalid_pointer', `${operand} 4096`],
    [{ A: null }, 'invalid_pointer', `${operand} null`],
    [{ A: hip.malloc('f64', 8) }, 'invalid_pointer', `${operand} a device array of f64`],
    [{ A: hip.malloc('f32', 9).subarray(2) }, 'invalid_size', 'at least 8, got 7'],
    [{ A: freed() }, 'invalid_pointer', `${operand} a device array that was freed`],
  ].map(([changes, status, message]) => ({ changes, status, message })),
)('refuses, and leaves C alone: $message', ({ changes, status, message }) => {
  const C = ones(12);
  const error = thrown(() => sgemm({ C, ...changes }));
  expect(error).toBeInstanceOf(blas.RocblasError);
  expect(error.status).toBe(status);
  expect(error.message).toMatch(/^sgemm: /);
  expect(error.message).toContain(message);
  expect(C).toEqual(ones(12));
});

test('checks the handle, then flags, then sizes, then scalars, then operands', () => {
  const faults = Object.entries({ handle: null, transB: 'X', ldc: 0, beta: null, A: null });
  const blamed = faults.map((_, i) => thrown(() => sgemm(Object.fromEntries(faults.slice(i)))));
  expect(blamed.map((error) => error.argument)).toEqual(faults.map(([name]) => name));
});

test('a quick return needs no operands', () => {
  const none = { A: null, B: null, C: null };
  expect(() => sgemm({ ...none, n: 0, alpha: null, beta: null })).not.toThrow();
  expect(() => sgemm({ ...none, alpha: 0, beta: 1 })).not.toThrow();
  expect(thrown(() => sgemm({ ...none, alpha: 0, beta: 2 })).argument).toBe('C');
});

test('a complex TypedArray needs two numbers an element', () => {
  const call = () =>
    blas.cgemm(handle, 'N', 'N', 1, 1, 2, 1, ones(3), 1, ones(4), 2, 0, ones(2), 1);
  expect(call).toThrow('cgemm: A must have a length of at least 4, got 3');
});

const batched = (A, C, count = 2) =>
  blas.sgemmBatched(handle, 'N', 'N', 2, 2, 2, 1, A, 2, [ones(4), ones(4)], 2, 0, C, 2, count);

test('a batch is refused whole, and the member is named', () => {
  const C = [ones(4), ones(3)];
  const A = [ones(4), ones(4)];
  expect(() => batched(A, C)).toThrow('sgemmBatched: C[1] must have a length of at least 4, got 3');
  expect(C[0]).toEqual(ones(4));
  expect(() => batched([ones(4), null], C)).toThrow('A[1] must be a Float32Array');
  expect(() => batched(A, C, 3)).toThrow('A must have at least batchCount (3) members, got 2');
  expect(() => batched(ones(8), C)).toThrow('A must be an array with an operand for each problem');
  expect(() => batched(A, C, -1)).toThrow('batchCount must be at least 0, got -1');
});

test('a strided batch must lie within its array', () => {
  const call = (stride, count) => () =>
    blas.sgemmStridedBatched(
      ...[handle, 'N', 'N', 2, 2, 2, 1, ones(8), 2, stride, ones(4), 2, 0, 0, ones(4), 2, 0, count],
    );
  expect(call(4, 2)).not.toThrow();
  expect(call(5, 2)).toThrow('A must have a length of at least 9, got 8');
  expect(call(2 ** 52, 2 ** 12 + 1)).toThrow('A must have a length of at least');
  expect(call(-4, 2)).toThrow('strideA must be at least 0, got -4');
});

test('a getter that detaches, frees or calls again does no harm', () => {
  const after = (action) =>
    Object.defineProperty([ones(4), null], 1, {
      get() {
        action();
        return ones(4);
      },
    });
  const A = [ones(4), ones(4)];
  const C = after(() => sgemm({}));
  batched(A, C);
  expect([...C[0]]).toEqual([2, 2, 2, 2]);

  const detach = () => structuredClone(A[0].buffer, { transfer: [A[0].buffer] });
  expect(() => batched(A, after(detach))).toThrow(/A\[0\] .* detached/);
  const device = hip.malloc('f32', 4);
  const free = () => hip.free(device);
  expect(() => batched([device, device], after(free))).toThrow(/A\[0\] .* freed/);
});

test('a count that no array bounds cannot make a call endless', () => {
  const [x, huge] = [ones(1), 2 ** 50];
  for (const name of ['scopy', 'sswap', 'sdot']) {
    expect(() => blas[name](handle, huge, x, 0, x, 0)).toThrow('n must be at most 2^32');
  }
  expect(() => blas.sscalStridedBatched(handle, 1, 2, x, 1, 0, huge)).toThrow(
    'batchCount must be at most 2^32',
  );
});

test('an array that poses as a Float32Array is refused in every form', () => {
  const impostor = Object.setPrototypeOf(new Uint8Array(4), Float32Array.prototype);
  Object.defineProperty(impostor, Symbol.toStringTag, { value: 'Float32Array' });
  const calls = [
    () => blas.sscal(handle, 4, 2, impostor, 1),
    () => blas.sscalBatched(handle, 4, 2, [impostor], 1, 1),
    () => blas.sscalStridedBatched(handle, 2, 2, impostor, 1, 2, 2),
    () => blas.snrm2(handle, 4, ones(4), 1, impostor),
  ];
  for (const call of calls) expect(thrown(call).status).toBe('invalid_pointer');
});

test('a scalar keeps its value when the getter of a later one makes a call', () => {
  const beta = Object.defineProperty([0, 0], 0, {
    get() {
      blas.cscal(handle, 1, [7, 8], ones(2), 1);
      return 0;
    },
  });
  const y = ones(2);
  blas.cgemv(
    handle,
    'N',
    1,
    1,
    [2, 3],
    Float32Array.of(1, 0),
    1,
    Float32Array.of(1, 0),
    1,
    beta,
    y,
    1,
  );
  expect([...y]).toEqual([2, 3]);
});
