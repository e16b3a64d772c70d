import * as hip from '@rocjs/hip-runtime';
import { expect, it } from 'vitest';
import { failure } from './failure.js';

const figures = (pool: hip.MemPool) =>
  (['used_mem_current', 'reserved_mem_current'] as const).map((name) =>
    hip.memPoolGetAttribute(pool, name),
  );

it('hands a freed block to the same stream while its work is still queued', async () => {
  using pool = hip.memPoolCreate();
  using stream = hip.streamCreate();
  const results = hip.hostMalloc('i32', 3);
  // This thread's host function cannot run before the await.
  hip.launchHostFunc(stream, () => {});
  for (let i = 0; i < 3; i++) {
    const scratch = hip.mallocFromPoolAsync('i32', 1, pool, stream);
    hip.memsetD32Async(scratch, 10 + i, stream);
    hip.memcpyAsync(results.subarray(i), scratch, stream);
    hip.freeAsync(scratch, stream);
    expect(failure(() => hip.memset(scratch, 0))).toMatch('must be live memory');
  }
  expect(figures(pool)).toEqual([0, 4]);
  await stream.done();
  expect([...results, ...figures(pool)]).toEqual([10, 11, 12, 0, 0]);
});

it('keeps freed memory up to its threshold, until it is trimmed', () => {
  using pool = hip.memPoolCreate({ maxSize: 300 });
  hip.memPoolSetAttribute(pool, 'release_threshold', Infinity);
  expect(hip.memPoolGetAttribute(pool, 'release_threshold')).toBe(Infinity);
  const arrays = [100, 200].map((bytes) => hip.mallocFromPoolAsync('u8', bytes, pool));
  expect(failure(() => hip.mallocFromPoolAsync('u8', 1, pool))).toMatch(/^out_of_memory/);
  hip.free(arrays[0]);
  expect(figures(pool)).toEqual([200, 300]);
  hip.memPoolTrimTo(pool, 0);
  hip.memPoolSetAttribute(pool, 'reserved_mem_high', 0);
  expect([...figures(pool), hip.memPoolGetAttribute(pool, 'reserved_mem_high')]).toEqual([
    200, 200, 200,
  ]);
});

it('serves mallocAsync from when it is chosen until it is destroyed, and its arrays last', () => {
  const pool = hip.memPoolCreate();
  hip.deviceSetMemPool(0, pool);
  const array = hip.mallocAsync('f32', 2);
  expect(hip.deviceGetMemPool()).toBe(pool);
  expect(figures(pool)).toEqual([8, 8]);
  hip.memPoolDestroy(pool);
  expect(hip.deviceGetMemPool()).toBe(hip.deviceGetDefaultMemPool());
  expect(failure(() => hip.memset(array, 1))).toBe('nothing was thrown');
  expect(failure(() => hip.memPoolTrimTo(pool, 0))).toBe(
    'invalid_value | memPoolTrimTo: pool must be a live MemPool, got a destroyed MemPool of device 0',
  );
  expect(failure(() => hip.memPoolDestroy(hip.deviceGetMemPool()))).toMatch(
    'got the default MemPool',
  );
});

it('stays open to its own device', () => {
  using pool = hip.memPoolCreate();
  expect(failure(() => hip.memPoolSetAccess(pool, { device: 0, flags: 'read' }))).toMatch(
    /^invalid_device/,
  );
  expect(hip.memPoolGetAccess(pool, 0)).toBe('read_write');
});

it("cannot reach a captured allocation's memory once its graph is gone", () => {
  using stream = hip.streamCreate();
  hip.streamBeginCapture(stream);
  const captured = hip.mallocAsync('u8', 64, stream);
  hip.graphDestroy(hip.streamEndCapture(stream));
  const successor = hip.malloc('u8', 64);
  expect(failure(() => hip.memset(captured, 1))).toMatch(/^invalid_value/);
  hip.free(captured);
  expect(failure(() => hip.memset(successor, 1))).toBe('nothing was thrown');
});
