import { setTimeout as sleep } from 'node:timers/promises';
import * as hip from '@rocjs/hip-runtime';
import { afterEach, describe, expect, it } from 'vitest';
import { inChild } from './child.js';
import { failure } from './failure.js';
import { delay, fail, hold, open, synchronize } from './probe.js';

afterEach(() => {
  open();
  hip.deviceSynchronize();
});

const isPending = (promise) => Promise.race([promise.then(() => false), sleep(20, true)]);

describe('a stream', () => {
  it('runs its work in order', async () => {
    using stream = hip.streamCreate();
    using cells = hip.mallocManaged('i32', 2000);
    hip.memsetD32Async(cells, 42, 1, stream);
    for (let i = 1; i < cells.length; i++) {
      hip.memcpyAsync(cells.subarray(i), cells.subarray(i - 1, i), stream);
    }
    await stream.done();
    expect(cells.host.at(-1)).toBe(42);
  });

  it('leaves the event loop free, and is done with the work queued before the question', async () => {
    using stream = hip.streamCreate();
    hold(stream);
    const done = stream.done();
    expect([await isPending(done), hip.streamQuery(stream)]).toEqual([true, false]);
    open();
    hold(stream);
    await done;
    expect(hip.streamQuery(stream)).toBe(false);
    open();
    hip.streamSynchronize(stream);
    expect(hip.streamQuery(stream)).toBe(true);
  });

  it('does not wait for another stream', async () => {
    using stuck = hip.streamCreate();
    using stream = hip.streamCreate();
    hold(stuck);
    delay(stream, 1);
    await stream.done();
    expect(hip.streamQuery(stuck)).toBe(false);
  });

  it('finishes its work after being destroyed, and takes no more', async () => {
    const stream = hip.streamCreate();
    using cell = hip.mallocManaged('u8', 1);
    hold(stream);
    hip.memsetAsync(cell, 1, stream);
    const done = stream.done();
    hip.streamDestroy(stream);
    for (const use of [hip.streamSynchronize, hip.streamQuery, hip.streamDestroy]) {
      expect(failure(() => use(stream))).toMatch(/^invalid_handle .* got a destroyed Stream$/);
    }
    await expect(stream.done()).rejects.toMatchObject({ status: 'invalid_handle' });
    stream[Symbol.dispose]();
    open();
    await done;
    expect(cell.host[0]).toBe(1);
  });

  it('reports the first failure of its work once, and carries on', async () => {
    using stream = hip.streamCreate();
    fail(stream, 2);
    fail(stream, 1);
    await expect(stream.done()).rejects.toMatchObject({ status: 'out_of_memory' });
    await stream.done();
    fail(stream, 719);
    expect(failure(() => hip.streamSynchronize(stream))).toMatch(/^launch_failure/);
    fail(stream, 719);
    hip.streamDestroy(stream);
    expect(failure(hip.deviceSynchronize)).toMatch(/^launch_failure/);
  });

  it('names a bad flag', () => {
    expect(failure(() => hip.streamCreateWithFlags('fast'))).toBe(
      "invalid_value | streamCreateWithFlags: flags must be one of 'default', 'non_blocking', got 'fast'",
    );
  });
});

describe('the null stream', () => {
  it.each([
    ['waits for', () => [hip.streamCreate(), hip.nullStream], true],
    ['holds up', () => [hip.nullStream, hip.streamCreate()], true],
    ['ignores', () => [hip.streamCreateWithFlags('non_blocking'), hip.nullStream], false],
    ['is ignored by', () => [hip.nullStream, hip.streamCreateWithFlags('non_blocking')], false],
  ])('%s the other stream', async (_, make, ordered) => {
    const [first, second] = make();
    using cell = hip.mallocManaged('u8', 1);
    hold(first);
    hip.memsetAsync(cell, 1, first);
    hip.memsetAsync(cell, 2, second);
    await (ordered ? sleep(20) : second.done());
    open();
    hip.deviceSynchronize();
    expect(cell.host[0]).toBe(ordered ? 2 : 1);
  });

  it('makes memcpy wait for blocking streams', () => {
    using stream = hip.streamCreate();
    using cell = hip.malloc('u8', 1);
    const result = new Uint8Array(1);
    delay(stream, 20);
    hip.memsetAsync(cell, 3, stream);
    hip.memcpy(result, cell);
    expect(result[0]).toBe(3);
  });

  it("holds up a library that is about to do a blocking stream's work itself", () => {
    using stream = hip.streamCreate();
    delay(hip.nullStream, 20);
    expect([synchronize(stream), hip.streamQuery()]).toEqual([0, true]);
  });

  it('cannot be destroyed', () => {
    hip.nullStream[Symbol.dispose]();
    expect(failure(() => hip.streamDestroy(hip.nullStream))).toMatch(/got the null stream/);
    expect(hip.streamQuery(hip.nullStream)).toBe(true);
  });
});

describe('an event', () => {
  it('counts as finished until it is recorded, then follows the stream', async () => {
    using stream = hip.streamCreate();
    using event = hip.eventCreate();
    await event.done();
    hold(stream);
    hip.eventRecord(event, stream);
    expect([hip.eventQuery(event), await isPending(event.done())]).toEqual([false, true]);
    open();
    hold(stream);
    await event.done();
    expect(hip.eventQuery(event)).toBe(true);
  });

  it('holds up a waiting stream, even if recorded again or destroyed', async () => {
    using producer = hip.streamCreate();
    using consumer = hip.streamCreate();
    const event = hip.eventCreateWithFlags(['disable_timing', 'blocking_sync']);
    hold(producer);
    hip.eventRecord(event, producer);
    hip.streamWaitEvent(consumer, event);
    hip.eventRecord(event, hip.streamCreate());
    hip.eventDestroy(event);
    expect(await isPending(consumer.done())).toBe(true);
    expect(failure(() => hip.eventQuery(event))).toMatch(/^invalid_handle .* a destroyed Event$/);
    open();
    await consumer.done();
  });

  it('takes its time when the stream reaches it', () => {
    using start = hip.eventCreate();
    using stop = hip.eventCreate();
    const before = performance.now();
    hip.eventRecord(start);
    delay(hip.nullStream, 30);
    hip.eventRecord(stop);
    hip.eventSynchronize(stop);
    const elapsed = hip.eventElapsedTime(start, stop);
    expect(elapsed).toBeGreaterThanOrEqual(30);
    expect(elapsed).toBeLessThanOrEqual(performance.now() - before);
    expect(hip.eventElapsedTime(stop, start)).toBe(-elapsed);
  });

  it('has no time if unrecorded, untimed or unfinished', () => {
    using start = hip.eventCreate();
    using stop = hip.eventCreate();
    using untimed = hip.eventCreateWithFlags('disable_timing');
    hip.eventRecord(start);
    hip.eventRecord(untimed);
    expect(failure(() => hip.eventElapsedTime(start, stop))).toMatch(/^invalid_handle/);
    expect(failure(() => hip.eventElapsedTime(start, untimed))).toMatch(/^invalid_handle/);
    hold(hip.nullStream);
    hip.eventRecord(stop);
    expect(failure(() => hip.eventElapsedTime(start, stop))).toMatch(/^not_ready/);
  });
});

describe("a stream's properties", () => {
  it('are those that it was made with, the priority clamped', () => {
    const { leastPriority, greatestPriority } = hip.deviceGetStreamPriorityRange();
    using urgent = hip.streamCreateWithPriority('non_blocking', greatestPriority - 5);
    using lazy = hip.streamCreateWithPriority('default', leastPriority);
    expect([urgent, lazy].map(hip.streamGetPriority)).toEqual([greatestPriority, leastPriority]);
    expect([urgent, lazy].map(hip.streamGetFlags)).toEqual(['non_blocking', 'default']);
    expect(new Set([urgent, lazy, null, hip.streamPerThread].map(hip.streamGetId)).size).toBe(4);
    expect(failure(() => hip.streamDestroy(hip.streamPerThread))).toMatch(/the per-thread stream/);
  });

  it('include its device, whose null stream and synchronization ignore other devices', () => {
    const script = `
      probe('hold', hip.nullStream);
      hip.setDevice(1);
      const stream = hip.streamCreate();
      probe('delay', stream, 1);
      hip.deviceSynchronize();
      const finished = hip.streamQuery();
      hip.setDevice(0);
      const seen = [hip.streamGetDevice(stream), finished, hip.streamQuery()];
      probe('open');
      return seen;`;
    expect(inChild(script, { ROCJS_CPU_DEVICES: '2' })).toEqual([1, true, false]);
  });
});

describe('a wait for a value', () => {
  it('ends when another stream or the host writes it', async () => {
    using waiter = hip.streamCreate();
    using writer = hip.streamCreate();
    const words = hip.hostMalloc('i32', 4);
    hip.streamWaitValue64(waiter, words, 2n ** 40n, 'eq');
    hip.streamWaitValue32(waiter, words.subarray(2), 4, 'and');
    hip.streamWriteValue64(writer, words, 2 ** 40);
    hip.streamWriteValue32(writer, words.subarray(2), 3);
    expect(await isPending(waiter.done())).toBe(true);
    words[2] = 7;
    await waiter.done();
    expect([...words]).toEqual([0, 256, 7, 0]);
  });

  it('names a word that does not fit', () => {
    using words = hip.malloc('i32', 3);
    expect(failure(() => hip.streamWriteValue64(null, words.subarray(1), 1))).toMatch(/aligned/);
    expect(failure(() => hip.streamWriteValue32(null, words, 2 ** 32))).toMatch(/unsigned 32-bit/);
    expect(failure(() => hip.streamWaitValue32(null, new Int32Array(1), 0))).toMatch(/pinned/);
  });
});

it('keeps the last error until it is taken', () => {
  failure(() => hip.setDevice(99));
  hip.deviceSynchronize();
  expect([hip.peekAtLastError(), hip.getLastError(), hip.getLastError()]).toEqual([
    'invalid_device',
    'invalid_device',
    'success',
  ]);
});
