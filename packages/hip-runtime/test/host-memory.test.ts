import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { failure } from './failure.js';

it('tells the kinds of memory apart', () => {
  const managed = hip.mallocManaged('u8', 4);
  const arrays = [
    hip.malloc('u8', 4).subarray(4),
    managed,
    managed.host,
    hip.hostMalloc('u8', 4),
    new Uint8Array(4),
  ];
  expect(arrays.map((array) => hip.pointerGetAttributes(array).type)).toEqual([
    'device',
    'managed',
    'managed',
    'host',
    'unregistered',
  ]);
});

describe('pinned memory', () => {
  it('keeps its flags', () => {
    expect(hip.hostGetFlags(hip.hostMalloc('u8', 1, ['mapped', 'non_coherent']))).toEqual([
      'mapped',
      'non_coherent',
    ]);
    expect(failure(() => hip.hostMalloc('u8', 1, ['coherent', 'non_coherent']))).toMatch(
      /^invalid_value/,
    );
  });

  it('can be a device array, until it is freed', () => {
    const host = hip.hostMalloc('i32', 3);
    const device = hip.hostGetDevicePointer(host.subarray(1)).as('i32');
    hip.memsetD32(device, 5);
    expect([...host]).toEqual([0, 5, 5]);
    hip.hostFree(host);
    expect(failure(() => hip.memset(device, 0))).toMatch('must be live memory');
  });
});

describe('registered memory', () => {
  it('is read by a copy only when the stream gets there', async () => {
    using stream = hip.streamCreate();
    const source = Int32Array.of(1);
    const target = hip.mallocManaged('i32', 1);
    hip.hostRegister(source);
    hip.launchHostFunc(stream, () => void source.fill(2));
    hip.memcpyAsync(target, source, stream);
    await stream.done();
    expect(target.host[0]).toBe(2);
  });

  it('is registered once, and unregistered once', () => {
    const array = new Float32Array(8);
    hip.hostRegister(array.subarray(2, 4));
    hip.hostRegister(array.subarray(4), 'mapped');
    expect(hip.pointerGetAttributes(array.subarray(3)).type).toBe('host');
    expect(hip.pointerGetAttributes(array.subarray(0, 2)).type).toBe('unregistered');
    expect(failure(() => hip.hostRegister(array))).toMatch(/^host_memory_already_registered/);
    hip.hostUnregister(array.subarray(4));
    expect(failure(() => hip.hostUnregister(array.subarray(4)))).toMatch(
      /^host_memory_not_registered/,
    );
  });
});

describe('advice', () => {
  it('reads back for the pages that it was given for', () => {
    const array = hip.mallocManaged('u8', 8192);
    const second = array.subarray(4096);
    hip.memAdvise(second, 1, 'set_read_mostly');
    hip.memAdvise(second, 1, 'set_coarse_grain');
    hip.memAdvise(second, 1, 'set_preferred_location', 0);
    hip.memAdvise(second, 1, 'set_accessed_by', 0);
    hip.memAdvise(array.host, 8192, 'set_accessed_by', hip.cpuDeviceId);
    hip.memPrefetchAsync(array, 8192, 0);
    const names = [
      'read_mostly',
      'coherency_mode',
      'preferred_location',
      'accessed_by',
      'last_prefetch_location',
    ] as const;
    const all = (ptr: hip.Memory) => names.map((name) => hip.memRangeGetAttribute(name, ptr));
    expect(all(second)).toEqual([true, 'coarse_grain', 0, [0, hip.cpuDeviceId], 0]);
    expect(all(array)).toEqual([false, 'indeterminate', hip.invalidDeviceId, [hip.cpuDeviceId], 0]);
  });

  it('is for managed memory, within its bounds', () => {
    expect(failure(() => hip.memPrefetchAsync(hip.malloc('u8', 1), 1, 0))).toMatch(
      'must be managed memory',
    );
    expect(failure(() => hip.memPrefetchAsync(hip.mallocManaged('u8', 2), 3, 0))).toBe(
      'invalid_value | memPrefetchAsync: count must be an integer from 1 to 2, got 3',
    );
  });
});
