import * as hip from '@rocjs/hip-runtime';
import * as tracer from '@rocjs/roctracer';
import * as roctx from '@rocjs/roctx';
import { expect, test } from 'vitest';
import { run, worker } from './child.js';
import { collect, namesOf } from './collect.js';

test('a copy has the correlation id of its call, and runs after that began', () => {
  const [stream, array] = [hip.streamCreate(), hip.malloc('f32', 100)];
  const other = hip.malloc('f32', 100);
  const before = tracer.getTimestamp();
  const records = collect(['hip_api', 'hip_ops'], () => {
    hip.memcpyAsync(other, array, stream);
    hip.streamSynchronize(stream);
  });
  const call = records.find(({ name }) => name === 'hipMemcpyAsync') as tracer.HipCallRecord;
  const copy = records.find(({ domain }) => domain === 'hip_ops') as tracer.CopyRecord;
  expect(call).toMatchObject({ status: 0, args: { sizeBytes: 400 } });
  expect(copy).toMatchObject({ name: 'CopyDeviceToDevice', bytes: 400, device: 0 });
  expect(copy.correlationId).toBe(call.correlationId);
  expect(copy.stream).toBeGreaterThan(0);
  expect(copy.threadId).not.toBe(call.threadId);
  const now = Number(process.hrtime.bigint());
  const times = [before, call.beginNs, copy.submitNs, copy.beginNs, copy.endNs, now];
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

test('a function of the TypeScript API shows once, under its name in C', () => {
  const host = new Float32Array(4);
  const records = collect(['hip_api'], () => {
    const [array, stream, event] = [hip.malloc('f32', 4), hip.streamCreate(), hip.eventCreate()];
    hip.memcpy(array, host);
    hip.memset(array, 0);
    hip.eventRecord(event, stream);
    hip.deviceSynchronize();
    hip.eventDestroy(event);
    hip.streamDestroy(stream);
    hip.free(array);
    hip.hostFree(hip.hostMalloc('f32', 4));
  });
  expect(namesOf(records).join(' ')).toBe(
    'hipMalloc hipStreamCreate hipEventCreate hipMemcpy hipMemset hipEventRecord ' +
      'hipDeviceSynchronize hipEventDestroy hipStreamDestroy hipFree hipHostMalloc hipHostFree',
  );
  const pointerIn = (name: string) =>
    (records.find((each) => each.name === name) as tracer.HipCallRecord).args.ptr;
  expect(pointerIn('hipMalloc')).toMatch(/^0x[\da-f]{6,}$/);
  expect(pointerIn('hipFree')).toBe(pointerIn('hipMalloc'));
});

test('a range is one record, of its whole life', async () => {
  const records: tracer.TraceRecord[] = [];
  const pool = tracer.openPool({ bufferCallback: (some) => records.push(...some) });
  tracer.enableDomainActivity('roctx');
  const later = (name: string) => new Promise((done) => setImmediate(() => done(roctx.mark(name))));
  roctx.range('outer', () => roctx.range('inner', () => roctx.mark('a')));
  await roctx.range('async', async () => later('b'));
  await roctx.range('promise', () => later('c'));
  const held = roctx.range('held');
  held[Symbol.dispose]();
  held.stop();
  roctx.rangeStart('open');
  pool[Symbol.dispose]();
  expect(namesOf(records).join(' ')).toBe('a inner outer b async c promise held open');
  expect(records[1]).toMatchObject({ kind: 'range', depth: 1, closed: true });
  expect(records[6]).not.toHaveProperty('depth');
  expect(records[7]).toMatchObject({ rangeId: held.id });
  expect(records[8]).toMatchObject({ closed: false });
});

test('a message is kept as it is', () => {
  const edge = Array.from({ length: 12 }, (_, i) => `${'x'.repeat(502 + i)}😀`);
  const messages = ['', '="a",\r\n</script>', 'a\0b', '\ufeff测', 'é'.repeat(99_999), ...edge];
  expect(namesOf(collect(['roctx'], () => messages.map(roctx.mark)))).toEqual(messages);
});

test('stop leaves out what begins after it, and a range that has begun still ends', () => {
  const records = collect(['roctx', 'hip_api'], () => {
    roctx.rangePush('kept');
    tracer.stop();
    hip.getDevice();
    roctx.rangePop();
    roctx.rangePush('skipped');
    tracer.start();
    roctx.rangePop();
    hip.getDeviceCount();
  });
  expect(records).toMatchObject([{ name: 'kept', closed: true }, { name: 'hipGetDeviceCount' }]);
});

test('a call has the innermost external id', () => {
  const records = collect(['hip_api'], () => {
    for (const id of [0, 2 ** 40]) {
      tracer.activityPushExternalCorrelationId(id);
      hip.getDevice();
    }
    for (const id of [2 ** 40, 0]) {
      expect(tracer.activityPopExternalCorrelationId()).toBe(id);
      hip.getDevice();
    }
  }) as tracer.HipCallRecord[];
  expect(records.map(({ externalId }) => externalId)).toEqual([0, 2 ** 40, 0, undefined]);
  expect(tracer.activityPopExternalCorrelationId).toThrow('this thread has no id');
});

test('an operation goes to the pool for which it was last enabled', () => {
  const names: string[][] = [[], []];
  const [first, second] = names.map((list) =>
    tracer.openPool({ bufferCallback: (some) => list.push(...namesOf(some)) }),
  );
  expect(tracer.defaultPool()).toBe(first);
  tracer.enableActivity();
  tracer.enableOpActivity('hip_api', 'hipGetDevice', second);
  tracer.disableOpActivity('roctx', tracer.opCode('roctx', 'roctxMark'));
  hip.getDevice();
  hip.getDeviceCount();
  roctx.mark('x');
  tracer.closePool(second);
  tracer.closePool();
  expect(names).toEqual([['hipGetDeviceCount'], ['hipGetDevice']]);
});

test('a full buffer is delivered at once, and its callback may flush and close', () => {
  let count = 0;
  const bufferCallback = (records: unknown[]) => {
    count += records.length;
    roctx.mark('not traced');
    tracer.flushActivity();
    if (count > 100) tracer.closePool();
  };
  tracer.openPool({ bufferCallback, bufferSize: 1 });
  tracer.enableDomainActivity('roctx');
  let made = 0;
  for (; tracer.defaultPool() && made < 1000; made++) roctx.mark('x');
  expect(made).toBeLessThan(200);
  expect(count).toBe(made);
});

test('flushing while work completes gives every record once', () => {
  const [stream, array] = [hip.streamCreate(), hip.malloc('u8', 64)];
  const records = collect(['hip_ops'], () => {
    for (let i = 0; i < 3000; i++) {
      hip.memsetAsync(array, 1, stream);
      tracer.flushActivity();
    }
    hip.streamSynchronize(stream);
  }) as tracer.OperationRecord[];
  expect(records.length).toBe(3000);
  expect(new Set(records.map(({ correlationId }) => correlationId)).size).toBe(3000);
});

const COUNTING = `const tracer = require('@rocjs/roctracer');
  let count = 0;
  tracer.openPool({ bufferCallback: (records) => { count += records.length; } });
  tracer.enableActivity();`;

test.each([
  ['a normal exit', '', 0],
  ['process.exit', 'process.exit(3)', 3],
  ['an uncaught exception', 'setImmediate(() => { throw new Error("x"); })', 1],
])('a pool is flushed at %s', (_, ending, status) => {
  const ended = run(`process.on('exit', () => console.log(String(count))); ${COUNTING}
    for (let i = 0; i < 5000; i++) hip.getDevice(); ${ending}`);
  expect(ended).toMatchObject({ status, stdout: '5000\n' });
});

test('while its thread is blocked, a pool loses nothing and holds a bounded amount', () => {
  const marking = `const text = 'x'.repeat(4000);
    const before = process.memoryUsage.rss();
    for (let i = 0; i < 25000; i++) roctx.mark(text);
    Atomics.store(workerData, 0, 1 + Math.max(0, process.memoryUsage.rss() - before));
    Atomics.notify(workerData, 0);`;
  const { stdout } = run(`${COUNTING}
    const growth = new Int32Array(new SharedArrayBuffer(4));
    ${worker(marking, 'growth')};
    Atomics.wait(growth, 0, 0);
    tracer.flushActivity();
    console.log(JSON.stringify([count, growth[0]]));`);
  const [count, growth] = JSON.parse(stdout);
  expect(count).toBe(25_000);
  expect(growth).toBeLessThan(50e6);
});

test('a worker that is terminated with a pool and callbacks leaves the others tracing', () => {
  const busy = `${COUNTING} tracer.enableCallback(() => {});
    parentPort.postMessage(0); for (;;) hip.getDevice();`;
  const ended = run(`const busy = ${worker(busy)};
    await once(busy, 'message');
    for (let i = 0; i < 20000; i++) roctx.mark('x');
    await busy.terminate();
    ${COUNTING} hip.getDevice(); tracer.flushActivity(); console.log(String(count));`);
  expect(ended).toEqual({ status: 0, signal: null, stdout: '1\n', stderr: '' });
});

test.each([
  [() => tracer.enableDomainActivity('hsa' as never), 'bad_domain', /domain must be one of/],
  [() => tracer.enableOpActivity('blas', 'sgem'), 'bad_parameter', /op must .* got 'sgem'/],
  [() => tracer.enableActivity(), 'uninit', /no pool is open/],
  [() => tracer.flushActivity({} as never), 'bad_parameter', /pool must be an open pool/],
  [() => tracer.openPool({} as never), 'bad_parameter', /bufferCallback must be a function/],
  [() => tracer.activityPushExternalCorrelationId(-1), 'bad_parameter', /id must be an integer/],
])('a bad argument is named (%#)', (call, status, message) => {
  expect(call).toThrow(
    expect.objectContaining({ status, message: expect.stringMatching(message) }),
  );
});
