import * as hip from '@rocjs/hip-runtime';
import { afterEach, describe, expect, it } from 'vitest';
import { inChild } from './child.js';
import { failure } from './failure.js';
import { delay, fail, open } from './probe.js';

afterEach(() => {
  open();
  hip.deviceSynchronize();
});

const WAITS: [string, (stream: hip.Stream) => unknown][] = [
  ['done', (stream) => stream.done()],
  ['streamSynchronize', hip.streamSynchronize],
  ['deviceSynchronize', () => hip.deviceSynchronize()],
  ['memcpy', () => hip.memcpy(new Uint8Array(1), hip.malloc('u8', 1))],
  [
    'eventSynchronize',
    (stream) => {
      using event = hip.eventCreate();
      hip.eventRecord(event, stream);
      hip.eventSynchronize(event);
    },
  ],
  [
    'a loop over streamQuery',
    (stream) => {
      while (!hip.streamQuery(stream));
    },
  ],
];

describe('a host function', () => {
  it.each(WAITS)('runs in stream order while its thread waits by %s', async (_, wait) => {
    using stream = hip.streamCreate();
    using cell = hip.mallocManaged('u8', 1);
    const seen: number[] = [];
    delay(stream, 2);
    for (const value of [1, 2, 3]) {
      hip.memsetAsync(cell, value, stream);
      hip.launchHostFunc(stream, (factor) => seen.push(factor * cell.host[0]), 10);
    }
    expect(seen).toEqual([]);
    await wait(stream);
    expect(seen).toEqual([10, 20, 30]);
  });

  it('fails the next synchronization with what it threw, and the stream carries on', async () => {
    using stream = hip.streamCreate();
    const thrown = new RangeError('too far');
    let after = 0;
    hip.launchHostFunc(stream, () => {
      throw thrown;
    });
    hip.launchHostFunc(stream, () => after++);
    const error = await stream.done().catch((caught) => caught);
    expect([error.status, error.message, after]).toEqual([
      'launch_failure',
      'done: queued work failed: a host function: threw RangeError: too far',
      1,
    ]);
    expect(error.cause).toBe(thrown);
    hip.launchHostFunc(stream, () => {
      throw Object.create(null);
    });
    expect(failure(() => hip.streamSynchronize(stream))).toMatch(/threw an object$/);
  });

  it('may not wait for queued work', () => {
    using stream = hip.streamCreate();
    let outcome = '';
    hip.launchHostFunc(stream, () => {
      outcome = failure(hip.deviceSynchronize);
    });
    hip.streamSynchronize(stream);
    expect(outcome).toMatch(/^illegal_state .* inside a host function/);
  });

  it('cannot take an array from under a copy that waits for it', () => {
    const target = new Uint8Array(1 << 20);
    using source = hip.malloc('u8', target.length);
    hip.launchHostFunc(null, () => structuredClone(target.buffer, { transfer: [target.buffer] }));
    expect(failure(() => hip.memcpy(target, source))).toMatch(/^invalid_value/);
  });

  it('is told of an earlier failure, as a callback', () => {
    using stream = hip.streamCreate();
    const calls: unknown[] = [];
    const note = (own, status, data) => calls.push([own === stream, status, data]);
    hip.streamAddCallback(stream, note, 'first');
    fail(stream, 2);
    hip.streamAddCallback(stream, note, 'second');
    expect(failure(() => hip.streamSynchronize(stream))).toMatch(/^out_of_memory/);
    expect(calls).toEqual([
      [true, 'success', 'first'],
      [true, 'out_of_memory', 'second'],
    ]);
  });

  it('must be a function', () => {
    expect(failure(() => hip.launchHostFunc(null, 3 as never))).toBe(
      'invalid_value | launchHostFunc: fn must be a function, got 3',
    );
  });

  it('runs before its thread ends, where what it throws is uncaught', () => {
    const script = `
      probe('delay', hip.nullStream, 30);
      process.on('uncaughtException', (error) => console.log(JSON.stringify(error.cause)));
      hip.launchHostFunc(null, () => { throw 'late'; });
      await new Promise(() => {});`;
    expect(inChild(script)).toBe('late');
  });

  it('fails when its worker has been terminated, and holds up no exit', () => {
    const script = `
      const worker = new Worker(\`
        const hip = require('@rocjs/hip-runtime');
        for (const _ of [1, 2]) hip.launchHostFunc(null, () => {});
        require('node:worker_threads').parentPort.postMessage(0);
        for (;;);\`, { eval: true });
      await once(worker, 'message');
      await worker.terminate();
      console.log(JSON.stringify(await hip.nullStream.done().catch((error) => error.message)));
      hip.launchHostFunc(null, () => console.log('too late'));
      process.exit();`;
    expect(inChild(script)).toMatch(/a host function: its JavaScript thread has ended/);
  });
});
