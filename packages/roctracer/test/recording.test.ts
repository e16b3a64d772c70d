import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as tracer from '@rocjs/roctracer';
import { expect, test } from 'vitest';
import { record, run, scratch, script, worker } from './child.js';
import { namesOf } from './collect.js';

test('a million calls from four threads give a million records', () => {
  const calls = `for (let i = 0; i < 125000; i++) { hip.getDevice(); roctx.mark('m'); }`;
  const { traces } = record(`for (let i = 0; i < 3; i++) ${worker(calls)}; ${calls}`);
  const perThread = new Map<number, number>();
  const ids = new Set<number>();
  for (const each of traces[0]?.records() ?? []) {
    perThread.set(each.threadId, (perThread.get(each.threadId) ?? 0) + 1);
    if (each.domain === 'hip_api') ids.add(each.correlationId);
  }
  expect([...perThread.values()]).toEqual([250_000, 250_000, 250_000, 250_000]);
  expect(ids.size).toBe(500_000);
});

test.each([
  ['process.exit', 'process.exit(3)', { status: 3 }],
  ['an uncaught exception', 'throw new Error("x")', { status: 1 }],
  ['SIGINT', 'process.kill(process.pid, "SIGINT"); for (;;);', { signal: 'SIGINT' }],
  ['SIGKILL', 'process.kill(process.pid, "SIGKILL")', { signal: 'SIGKILL' }],
  [
    'a handled SIGINT',
    `process.on('SIGINT', () => process.exit(7)); setInterval(() => {}, 1e3);
     process.kill(process.pid, 'SIGINT');`,
    { status: 7 },
  ],
])('%s loses nothing, and ends the program as it would have', (_, ending, outcome) => {
  const ended = record(
    `roctx.rangePush('all'); for (let i = 0; i < 3000; i++) hip.getDevice(); ${ending}`,
    { flushIntervalNs: 1e7 },
  );
  expect(ended).toMatchObject(outcome);
  const records = ended.records();
  expect(records.length).toBe(3001);
  expect(records.at(-1)).toMatchObject({ name: 'all', closed: false, endNs: records[2999]?.endNs });
});

test('a child process has its own file, and a range may end on another thread', () => {
  const child = JSON.stringify(script(`roctx.mark('child')`));
  const { traces, records } = record(`const id = roctx.rangeStart('across');
    await once(${worker('roctx.rangeStop(workerData)', 'id')}, 'exit');
    require('node:child_process').execFileSync(process.execPath, ['-e', ${child}]);`);
  const [parent, second] = traces as [tracer.TraceFile, tracer.TraceFile];
  const [range, mark] = records() as [tracer.RangeRecord, tracer.MarkRecord];
  expect(second.parentId).toBe(parent.processId);
  expect(second.command.slice(0, 2)).toEqual([process.execPath, '-e']);
  expect(Math.abs(second.startTime - Date.now())).toBeLessThan(3600e3);
  expect(range).toMatchObject({ name: 'across', closed: true, threadId: parent.processId });
  expect(range.endThreadId).not.toBe(range.threadId);
  expect(mark.beginNs).toBeGreaterThan(range.endNs);
});

test('memory does not grow with the trace', () => {
  const { stdout } = record(`const text = 'x'.repeat(400);
    roctx.mark(text);
    const before = process.memoryUsage.rss();
    for (let i = 0; i < 150000; i++) roctx.mark(text);
    console.log(String(process.memoryUsage.rss() - before));`);
  expect(Number.parseInt(stdout, 10)).toBeLessThan(30e6);
});

test('only the domains and functions asked for are recorded', () => {
  const { records } = record(`roctx.mark('x'); hip.getDevice(); hip.getDeviceCount();`, {
    domains: ['hip_api'],
    functions: ['hipGetDeviceCount'],
  });
  expect(namesOf(records())).toEqual(['hipGetDeviceCount']);
});

test('recording needs both the program and the session to have started it', () => {
  const { records } = record(
    `const tracer = require('@rocjs/roctracer');
    const outside = (on) => tracer.setRecording(process.env.ROCJS_TRACE_DIR, on);
    roctx.mark('neither'); outside(true); roctx.mark('session');
    tracer.start(); roctx.mark('both'); outside(false); roctx.mark('program');`,
    { start: false, paused: true },
  );
  expect(namesOf(records())).toEqual(['both']);
});

test('a period records in its windows alone', () => {
  const period = { delayNs: 30e6, lengthNs: 10e6, rateNs: 40e6 };
  // Each mark is named for when it was about to be made, and the window is tested between the two.
  const { traces, records } = record(
    `for (let i = 0; i < 150; i++) { roctx.mark(String(process.hrtime.bigint())); pause(1); }`,
    { period },
  );
  const opens = (traces[0]?.startNs ?? 0) + period.delayNs;
  const windowAt = (ns: number) => Math.floor((ns - opens) / period.rateNs);
  for (const { name, beginNs } of records()) {
    expect(beginNs).toBeGreaterThanOrEqual(opens);
    expect(Number(name)).toBeLessThan(opens + windowAt(beginNs) * period.rateNs + period.lengthNs);
  }
  expect(new Set(records().map(({ beginNs }) => windowAt(beginNs))).size).toBeGreaterThan(1);
});

test('counters cover the work of a call', () => {
  const counters = tracer.availableCounters();
  const { records } = record(
    `const blas = require('@rocjs/rocblas');
    const [handle, x] = [blas.createHandle(), new Float32Array(1 << 22)];
    blas.sscal(handle, 1, 2, x, 1); blas.sscal(handle, x.length, 2, x, 1);`,
    { domains: ['blas'], counters },
  );
  const [small, large] = (records() as tracer.BlasCallRecord[]).map((each) => each.counters ?? {});
  expect(large?.cpuTime).toBeGreaterThan(0);
  if (counters.includes('pageFaults')) expect(large?.pageFaults).toBeGreaterThan(2);
  expect(counters).toEqual(expect.arrayContaining(Object.keys(small ?? { none: 0 })));
});

test('when the file cannot grow, the program goes on and the loss is counted', () => {
  const limited = ['bash', '-c', 'ulimit -f 256; exec "$@"', '-'];
  const ended = record(`for (let i = 0; i < 20000; i++) roctx.mark('x');`, {}, limited);
  expect(ended).toMatchObject({ status: 0, stderr: expect.stringContaining('has stopped') });
  expect(ended.traces[0]?.dropped).toBeGreaterThan(0);
  expect(ended.traces[0]?.dropped).toBe(20_000 - ended.records().length);
});

test('a file that is cut anywhere gives the records before the cut', () => {
  const { traces, records } = record(
    `for (let i = 0; i < 300; i++) { hip.getDevice(); roctx.mark('m' + i); }`,
  );
  const [whole, all] = [readFileSync(traces[0]?.path as string), records()];
  const folder = scratch();
  const counts = new Set<number>();
  for (let length = 0; length < whole.length; length += 509) {
    writeFileSync(join(folder, '1.rocjstrace'), whole.subarray(0, length));
    for (const trace of tracer.openTraces(folder)) {
      const some = [...trace.records()];
      expect(trace.truncated).toBe(true);
      expect(some.at(-1)).toEqual(all[some.length - 1]);
      counts.add(some.length);
    }
  }
  expect(traces[0]?.truncated).toBe(false);
  expect(counts.size).toBeGreaterThan(40);
});

test('a file of another kind or version, or a damaged one, is refused by name', () => {
  const path = record(`hip.getDevice()`).traces[0]?.path as string;
  const good = readFileSync(path);
  const changed = (at: number, value: number) => () => {
    writeFileSync(path, Buffer.from(good).fill(value, at, at + 1));
    return [...tracer.openTrace(path).records()];
  };
  expect(changed(0, 0)).toThrow(`${path} is not a trace file`);
  expect(changed(8, 2)).toThrow('has version 2, and this reader knows version 1');
  expect(changed(good.readUInt32LE(12) + 8, 4)).toThrow('cannot read the block at byte');
});

test('a session is not overwritten, and a program without one still runs', () => {
  const directory = scratch();
  const env = tracer.prepareRecording(directory);
  expect(() => tracer.prepareRecording(directory)).toThrow('already exists');
  const ended = run(`roctx.mark('x')`, { ...env, ROCJS_TRACE_DIR: scratch() });
  expect(ended).toMatchObject({ status: 0, stderr: expect.stringContaining('not recording') });
});

test.each([
  [{ functions: ['hipMaloc'] }, "got 'hipMaloc'"],
  [{ counters: ['GRBM_COUNT'] }, 'must be available here (cpuTime'],
  [{ period: { delayNs: 0, lengthNs: 5, rateNs: 4 } }, 'rateNs must be an integer of at least 5'],
])('a bad option is named (%#)', (options, message) => {
  expect(() => tracer.prepareRecording(scratch(), options as never)).toThrow(message);
});
