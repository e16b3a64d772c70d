import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { inChild } from './child.js';
import { failure } from './failure.js';

const properties = (env = {}, launcher: string[] = []) =>
  inChild('return hip.getDeviceProperties()', env, launcher);

describe('the device', () => {
  it('is the only one', () => {
    hip.setDevice(0);
    expect([hip.getDeviceCount(), hip.getDevice()]).toEqual([1, 0]);
    expect(failure(() => hip.setDevice(1))).toBe(
      'invalid_device | setDevice: deviceId must be 0, got 1',
    );
    expect(failure(() => hip.getDeviceProperties(2 ** 32))).toMatch(/^invalid_device/);
  });

  it('describes this machine', () => {
    const device = properties();
    expect(device.cores).toBeGreaterThanOrEqual(1);
    expect(device.cores).toBeLessThanOrEqual(availableParallelism());
    expect([device.threads, device.multiProcessorCount]).toEqual([device.cores, device.cores]);
    expect(device.totalGlobalMem).toBeLessThanOrEqual(totalmem());
    expect(device.l2CacheSize).toBe(device.caches.l2);
    if (process.arch !== 'x64') return;
    expect(device.name.trim()).toBe(cpus()[0].model.trim());
    expect(device.caches.l1).toBeGreaterThanOrEqual(16 << 10);
    expect(device.caches.l2).toBeGreaterThan(device.caches.l1);
  });

  it('counts only the cores of its affinity mask', () => {
    const first = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    expect(properties({}, ['taskset', '-c', first])).toMatchObject({ cores: 1, threads: 1 });
  });

  it('uses the best ISA that the kernel lists, up to ROCJS_ISA', () => {
    const flags = new Set(readFileSync('/proc/cpuinfo', 'utf8').split(/\s+/));
    const needs = {
      scalar: [],
      neon: ['asimd'],
      avx2: ['avx2', 'fma', 'f16c'],
      avx512: ['avx512f', 'avx512dq', 'avx512bw', 'avx512vl'],
    };
    let best = 'scalar';
    for (const [ceiling, needed] of Object.entries(needs)) {
      if (needed.every((flag) => flags.has(flag))) best = ceiling;
      expect(properties({ ROCJS_ISA: ceiling }).isa).toBe(best);
    }
    expect(properties().isa).toBe(best);
  });
});

describe('the environment', () => {
  it('may ask for more threads than cores, in any case and with stray spaces', () => {
    const env = { ROCJS_NUM_THREADS: ' 300\r', ROCJS_ISA: 'Scalar ', HIP_PLATFORM: 'CPU' };
    expect(properties(env)).toMatchObject({ threads: 300, isa: 'scalar' });
  });

  it.each([
    ['ROCJS_NUM_THREADS', '0', 'invalid_value'],
    ['ROCJS_NUM_THREADS', '2.5', 'invalid_value'],
    ['ROCJS_NUM_THREADS', '99999999999', 'invalid_value'],
    ['ROCJS_CPU_DEVICES', '65', 'invalid_value'],
    ['ROCJS_ISA', 'sse2', 'invalid_value'],
    ['HIP_PLATFORM', 'intel', 'invalid_value'],
  ])('%s=%s fails every call with %s', (name, value, status) => {
    const errors = inChild(
      `return [hip.getDeviceCount, hip.interop.deviceApi, () => hip.malloc('u8', 1)].map((call) => {
         try { call(); } catch (error) { return error.status + ' ' + error.message; }
       })`,
      { [name]: value },
    );
    const message = expect.stringMatching(`^${status} ${name} .*'${value}'`);
    expect(errors).toEqual([message, message, message]);
  });
});
