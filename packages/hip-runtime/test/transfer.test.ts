import { randomBytes } from 'node:crypto';
import * as hip from '@rocjs/hip-runtime';
import { afterEach, describe, expect, it } from 'vitest';
import { failure } from './failure.js';
import { delay, hold, open } from './probe.js';

afterEach(open);

describe('memcpy', () => {
  it.each([0, 1, 2 ** 21, 2 ** 21 + 1, 7_000_003])('moves exactly %i bytes every way', (size) => {
    using first = hip.malloc('u8', size);
    using second = hip.malloc('u8', size);
    const source = randomBytes(size);
    const guarded = Buffer.from(new SharedArrayBuffer(size + 2)).fill(0xaa);
    hip.memcpy(first, source);
    hip.memcpy(second, first);
    hip.memcpy(guarded.subarray(1), second);
    expect(guarded.equals(Buffer.concat([Buffer.of(0xaa), source, Buffer.of(0xaa)]))).toBe(true);
  });

  it('copies overlapping ranges as if through a temporary', () => {
    using array = hip.mallocManaged('u8', 6_000_000);
    const expected = randomBytes(array.length);
    hip.memcpy(array, expected);
    hip.memcpy(array.subarray(3), array, array.length - 3);
    expect(expected.copyWithin(3, 0).equals(array.host)).toBe(true);
  });

  it('takes a size in bytes, which must fit both sides', () => {
    using array = hip.mallocManaged('f32', 2);
    const source = Float32Array.of(1, 2, 3);
    expect(failure(() => hip.memcpy(array, source))).toBe(
      'invalid_value | memcpy: dst must be large enough for src, Float32Array(3), got DeviceArray<f32>(2)',
    );
    expect(failure(() => hip.memcpy(array, source, 12))).toMatch(/size of dst \(8\), got 12/);
    expect(failure(() => hip.memcpy(source, array, 12))).toMatch(/size of src \(8\), got 12/);
    hip.memcpy(array, source, 4);
    expect([...array.host]).toEqual([1, 0]);
  });

  it('mixes element types only through bytes', () => {
    using array = hip.malloc('cf32', 2);
    for (const source of [new Float64Array(1), new Int32Array(1), hip.malloc('f32', 2)]) {
      expect(failure(() => hip.memcpy(array, source))).toMatch(/same element type as dst/);
    }
    expect(failure(() => hip.memcpy(hip.malloc('f16', 1), hip.malloc('bf16', 1)))).toMatch(/type/);
    const bits = new Int32Array(4);
    hip.memcpy(array, Float32Array.of(1, 0, 0, -2));
    hip.memcpy(bits, array.as('u8'));
    expect([...bits]).toEqual([0x3f800000, 0, 0, -0x40000000]);
  });

  it('goes by the real length of a spoofed, shrunk or detached array', () => {
    using array = hip.malloc('u8', 64);
    const spoofed = Object.defineProperties(new Uint8Array(4), {
      length: { value: 64 },
      byteLength: { value: 64 },
    });
    expect(failure(() => hip.memcpy(spoofed, array))).toMatch(/got Uint8Array\(4\)/);

    const buffer = new ArrayBuffer(64, { maxByteLength: 64 });
    const [tracking, fixed] = [new Uint8Array(buffer), new Uint8Array(buffer, 0, 64)];
    buffer.resize(8);
    expect(failure(() => hip.memcpy(tracking, array))).toMatch(/got Uint8Array\(8\)/);
    expect(failure(() => hip.memcpy(fixed, array))).toMatch(/dst must be live memory/);
    hip.memcpy(tracking.fill(1), array, 7);
    expect([...tracking]).toEqual([0, 0, 0, 0, 0, 0, 0, 1]);

    const moved = new Uint8Array(64);
    structuredClone(moved.buffer, { transfer: [moved.buffer] });
    expect(failure(() => hip.memcpy(array, moved))).toMatch(/src .* a detached Uint8Array/);
    expect(failure(() => hip.memcpy(array, [1, 2]))).toMatch(/or a TypedArray, got Array\(2\)/);
  });
});

describe('memcpyAsync', () => {
  it('has read a pageable source on return, without waiting for the stream', async () => {
    using stream = hip.streamCreate();
    using array = hip.mallocManaged('i32', 3);
    const source = Int32Array.of(1, 2, 3);
    hold(stream);
    hip.memcpyAsync(array, source, stream);
    source.fill(9);
    expect([...array.host]).toEqual([0, 0, 0]);
    open();
    await stream.done();
    expect([...array.host]).toEqual([1, 2, 3]);
  });

  it('has written a pageable destination on return', () => {
    using stream = hip.streamCreate();
    using array = hip.malloc('i32', 3);
    const result = new Int32Array(3);
    delay(stream, 20);
    hip.memsetD32Async(array, 5, stream);
    hip.memcpyAsync(result, array, 8, stream);
    expect([...result]).toEqual([5, 5, 0]);
  });

  it('uses pinned memory only when the stream gets there', async () => {
    using array = hip.malloc('i32', 2);
    const [source, result] = [hip.hostMalloc('i32', 2), hip.hostMalloc('i32', 3)];
    hold(hip.nullStream);
    hip.memcpyAsync(array, source);
    hip.memcpyAsync(result.subarray(1), array, null);
    source.set([4, 5]);
    open();
    await hip.nullStream.done();
    expect([...result]).toEqual([0, 4, 5]);
  });

  it('keeps freed memory alive until it has run', async () => {
    const size = 1 << 22;
    using stream = hip.streamCreate();
    using result = hip.mallocManaged('u8', size);
    const [source, between] = [hip.hostMalloc('u8', size).fill(7), hip.malloc('u8', size)];
    hold(stream);
    hip.memcpyAsync(between, source, stream);
    hip.memcpyAsync(result, between, stream);
    hip.free(source);
    hip.free(between);
    open();
    await stream.done();
    expect(Buffer.alloc(size, 7).equals(result.host)).toBe(true);
  });
});

describe.each([
  ['u8', 0xab, hip.memset, hip.memsetAsync],
  ['u16', 0xabcd, hip.memsetD16, hip.memsetD16Async],
  ['u32', 0xabcdef01, hip.memsetD32, hip.memsetD32Async],
] as const)('a fill of %s', (type, value, now, queued) => {
  it('covers the count, or the whole view', async () => {
    using stream = hip.streamCreate();
    using array = hip.mallocManaged(type, 7);
    now(array, value, 1);
    now(array.host.subarray(6), 4);
    queued(array.subarray(2), 2, 1, stream);
    queued(array.subarray(3, 5), 3, stream);
    await stream.done();
    expect([...array.host]).toEqual([value, 0, 2, 3, 3, 0, 4]);
  });

  it('covers a range that several threads share', () => {
    using array = hip.mallocManaged(type, 2_500_001);
    now(array.subarray(1, -1), value);
    expect(array.host.findIndex((item, i) => i > 0 && item !== value)).toBe(array.length - 1);
    expect(array.host[0]).toBe(0);
  });

  it('refuses what does not fit', () => {
    using array = hip.malloc(type, 4);
    expect(failure(() => now(array, 0, 5))).toMatch(/at most the size of dst \(4\), got 5/);
    expect(failure(() => now(array, 0.5))).toMatch(/value must be an integer/);
    expect(failure(() => now(array, value * 2))).toMatch(/value must be an integer/);
    expect(failure(() => now(new Uint32Array(4), 0))).toMatch(/pinned or managed/);
    expect(failure(() => queued(array, 0, 1, {}))).toMatch(/^invalid_handle .* stream must be/);
  });
});

it('fills words only at their alignment', () => {
  using array = hip.malloc('u8', 9);
  expect(failure(() => hip.memsetD32(array.subarray(1), 0))).toMatch(/aligned 32-bit words/);
  expect(failure(() => hip.memsetD16(array, 0))).toMatch(/whole, aligned 16-bit words/);
});

describe('memcpy2D', () => {
  it('moves the rows and leaves what lies between them', () => {
    using device = hip.malloc('u8', 7);
    const back = new Uint8Array(8).fill(9);
    hip.memcpy2D(device, 5, Uint8Array.of(1, 2, 0, 3, 4), 3, 2, 2);
    hip.memcpy2DAsync(back, 6, device, 5, 2, 2);
    expect([...back]).toEqual([1, 2, 9, 9, 9, 9, 3, 4]);
  });

  it('refuses a pitch below the width, and rows past the end', () => {
    const bytes = new Uint8Array(8);
    expect(() => hip.memcpy2D(bytes, 1, bytes, 2, 2, 2)).toThrow(
      'dpitch must be an integer from 2',
    );
    expect(() => hip.memcpy2D(bytes, 2, bytes, 7, 2, 2)).toThrow('src must be at least 9 bytes');
  });
});
