import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { profiler } from '@rocjs/roctracer';
import * as roctx from '@rocjs/roctx';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { namesOf } from './collect.js';

let session: number;
let buffer: number;
let records: profiler.ProfilerRecord[];

beforeEach(() => {
  records = [];
  profiler.initialize();
  session = profiler.createSession();
  buffer = profiler.createBuffer(session, (some) => records.push(...some));
});
afterEach(profiler.finalize);

test('a session collects while it is active, through its latest filter of a kind', () => {
  profiler.createFilter(session, 'api_trace', ['blas']);
  const only = { hipFunctions: ['hipGetDevice'] };
  const filter = profiler.createFilter(session, 'api_trace', ['hip_api', 'roctx'], only);
  profiler.setFilterBuffer(session, filter, buffer);
  for (const round of ['first', 'second']) {
    roctx.mark('outside');
    profiler.startSession(session);
    roctx.mark(round);
    hip.getDevice();
    hip.getDeviceCount();
    profiler.terminateSession(session);
  }
  profiler.flushData(session, buffer);
  expect(namesOf(records)).toEqual(['first', 'hipGetDevice', 'second', 'hipGetDevice']);
});

test('counters are given once for each piece of arithmetic, queued or not', () => {
  const names = ['FLOPS', 'CPU_TIME_NS', 'SQ_WAVES'];
  const filter = profiler.createFilter(session, 'counters_collection', names, {
    kernelNames: ['scal'],
  });
  profiler.setFilterBuffer(session, filter, buffer);
  const [handle, host] = [blas.createHandle(), new Float32Array(8)];
  profiler.startSession(session);
  blas.sscal(handle, 9, 2, hip.malloc('f32', 9), 1);
  blas.sscal(handle, 8, 2, host, 1);
  blas.sasum(handle, 8, host, 1);
  profiler.destroySession(session);
  const values = records.map((each) => each.values ?? {});
  expect(values.toSorted((a, b) => (a.FLOPS as number) - (b.FLOPS as number))).toEqual(
    [8, 9].map((FLOPS) => ({ FLOPS, CPU_TIME_NS: expect.any(Number) })),
  );
});

test('misuse is explained', () => {
  const gpuOnly = () => profiler.createFilter(session, 'counters_collection', ['GRBM_COUNT']);
  expect(gpuOnly).toThrow(/available on the CPU device \(SQ_WAVES, .*got 'GRBM_COUNT'/);
  const filter = profiler.createFilter(session, 'dispatch_timestamps_collection');
  expect(() => profiler.startSession(session)).toThrow(`filter ${filter} has no buffer`);
  expect(() => profiler.terminateSession(session)).toThrow('not active');
  expect(() => profiler.flushData(session, 0)).toThrow('the id of a buffer that exists, got 0');
  expect(profiler.initialize).toThrow('already');
});
