import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { failure } from './failure.js';

const addressOf = (array) => hip.interop.deviceArrayInfo(array).address;

describe('allocation', () => {
  it.each([
    ['f16', 2, Uint16Array],
    ['bf16', 2, Uint16Array],
    ['f32', 4, Float32Array],
    ['f64', 8, Float64Array],
    ['cf32', 8, Float32Array],
    ['cf64', 16, Float64Array],
    ['i8', 1, Int8Array],
    ['i16', 2, Int16Array],
    ['i32', 4, Int32Array],
    ['i64', 8, BigInt64Array],
    ['u8', 1, Uint8Array],
    ['u16', 2, Uint16Array],
    ['u32', 4, Uint32Array],
    ['u64', 8, BigUint64Array],
  ] as const)('gives %s elements %i bytes each', (type, width, carrier) => {
    using array = hip.mallocManaged(type, 5);
    expect([array.type, array.length, array.byteLength]).toEqual([type, 5, 5 * width]);
    for (const host of [array.host, hip.hostMalloc(type, 5)]) {
      expect(host).toBeInstanceOf(carrier);
      expect(host.byteLength).toBe(5 * width);
    }
  });

  it.each([0, 1, 1000, 300_000, 5_000_001])('zeroes and aligns %i bytes, reused or not', (size) => {
    for (let round = 0; round < 3; round++) {
      using array = hip.mallocManaged('u8', size);
      expect(addressOf(array) % 256).toBe(0);
      expect(Buffer.alloc(size).equals(array.host)).toBe(true);
      hip.memset(array, 0xff);
    }
  });

  it('names a bad argument', () => {
    expect(failure(() => hip.malloc('float', 1))).toMatch(/type must be one of 'f16'.*got 'float'/);
    expect(failure(() => hip.malloc('toString', 1))).toMatch(/type must be one of/);
    for (const length of [-1, 1.5, Number.NaN, 2 ** 53, '4', 4n, undefined]) {
      expect(failure(() => hip.hostMalloc('f32', length))).toMatch(
        /^invalid_value \| hostMalloc: length must be a non-negative safe integer, got/,
      );
    }
  });

  it('reports a size that the machine cannot hold', () => {
    for (const allocate of [hip.malloc, hip.mallocManaged, hip.hostMalloc]) {
      for (const length of [hip.memGetInfo().total, Number.MAX_SAFE_INTEGER]) {
        expect(failure(() => allocate('cf64', length))).toMatch(/^out_of_memory .* are free$/);
      }
    }
  });

  it('reaches bytes past 2^32', () => {
    if (hip.memGetInfo().total < 2 ** 33) return;
    using array = hip.malloc('u8', 2 ** 32 + 8);
    hip.memset(array.subarray(2 ** 32 + 4), 9);
    const tail = new Uint8Array(8);
    hip.memcpy(tail, array.subarray(-8));
    expect([...tail]).toEqual([0, 0, 0, 0, 9, 9, 9, 9]);
  });
});

describe('views', () => {
  it('share memory, counted in elements', () => {
    using array = hip.mallocManaged('cf32', 4);
    array.host.set([0, 1, 2, 3, 4, 5, 6, 7]);
    expect([...array.subarray(1, 3).host]).toEqual([2, 3, 4, 5]);
    expect([...array.subarray(1).subarray(-1).as('f32').host]).toEqual([6, 7]);
    expect(array.subarray(4).length).toBe(0);
    expect(addressOf(array.subarray(3)) - addressOf(array)).toBe(24);
  });

  it('stay inside the array and on element boundaries', () => {
    using array = hip.malloc('u8', 10);
    expect(failure(() => array.subarray(0, 11))).toMatch(/end must be .* -10 to 10, got 11/);
    expect(failure(() => array.subarray(5, 4))).toMatch(/end must be at or after begin/);
    expect(failure(() => array.as('f32'))).toMatch(/got 10 bytes at offset 0/);
    expect(failure(() => array.subarray(2).as('f32'))).toMatch(/got 8 bytes at offset 2/);
  });
});

describe('free', () => {
  it('invalidates every view', () => {
    const array = hip.mallocManaged('f32', 8);
    const [view, host] = [array.subarray(2), array.host.subarray(1)];
    hip.free(array.as('u8'));
    expect([addressOf(view), host.length]).toEqual([-1, 0]);
    expect(failure(() => hip.memset(view, 0))).toBe(
      'invalid_value | memset: dst must be live memory, got a freed DeviceArray<f32>(6)',
    );
    for (const use of [() => view.host, () => view.subarray(), () => hip.free(array)]) {
      expect(failure(use)).toMatch(/must be live memory/);
    }
    array[Symbol.dispose]();
  });

  it.each([hip.free, hip.hostFree])('detaches pinned memory, once', (free) => {
    const pinned = hip.hostMalloc('f64', 4);
    free(pinned);
    expect(pinned.length).toBe(0);
    expect(failure(() => free(pinned))).toMatch(/live memory, got a detached Float64Array/);
    free(null);
  });

  it('refuses a part of an allocation, and memory that is not its own', () => {
    using array = hip.mallocManaged('i32', 4);
    const pinned = hip.hostMalloc('i32', 4);
    expect(failure(() => hip.free(array.subarray(1)))).toMatch(/whole allocation/);
    expect(failure(() => hip.hostFree(pinned.subarray(0, 2)))).toMatch(/whole allocation/);
    for (const other of [new Int32Array(4), array.host, array, 7]) {
      expect(failure(() => hip.hostFree(other))).toMatch(/must be an array from hostMalloc/);
    }
    array.subarray(1)[Symbol.dispose]();
    expect([array.host.length, pinned.length]).toEqual([4, 4]);
  });

  it('happens at the end of a `using` block', () => {
    const escaped = (() => {
      using array = hip.malloc('f32', 1);
      return array;
    })();
    expect(addressOf(escaped)).toBe(-1);
  });
});
