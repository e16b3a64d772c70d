import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { folderWith, runTool } from './tools.js';

const hipconfig = (...args: string[]) => runTool('hipconfig', args).stdout;

describe('hipconfig', () => {
  it('names a folder that a Makefile can use as HIP_PATH', () => {
    const path = hipconfig('--path');
    expect(existsSync(join(path, 'include/hip/hip_runtime.h'))).toBe(true);
    expect(execFileSync(join(path, 'bin/hipconfig'), ['-P', '-n']).toString()).toBe('cpu\n');
  });

  it('gives the flags with which a C compiler builds a program of that version', () => {
    const cwd = folderWith({
      'version.c': `#include <hip/hip_runtime_api.h>
        #include <stdio.h>
        int main(void) {
          int v;
          if (hipRuntimeGetVersion(&v)) return 1;
          printf("%d.%d.%d", v / 10000000, v / 100000 % 100, v % 100000);
        }`,
    });
    const [compile = '', link = '', version] = hipconfig('-C', '--ld_config', '-v').split('\n');
    execFileSync('cc', ['version.c', ...compile.split(' '), ...link.split(' ')], { cwd });
    expect(execFileSync('./a.out', { cwd }).toString()).toBe(version);
  });

  it('still reports without a compiler, and fails the check', () => {
    const { status, stdout } = runTool('hipconfig', ['--full', '--check'], {
      env: { PATH: folderWith(), ROCJS_CXX: undefined },
    });
    expect(stdout).toMatch(/^HIP_COMPILER : unavailable.*\nHIP_PLATFORM : cpu$/m);
    expect(stdout).toMatch(/check C\+\+ compiler\.\.\. +FAIL\n.*install/i);
    expect(status).toBe(1);
  });
});

describe('rocminfo', () => {
  it('describes each visible device as the runtime does', () => {
    const env = { ROCJS_CPU_DEVICES: '3', HIP_VISIBLE_DEVICES: '0,2', ROCJS_NUM_THREADS: '5' };
    const { stdout } = runTool('rocminfo', [], { env });
    const values = (label: string) =>
      Array.from(stdout.matchAll(new RegExp(`^ +${label}: +(.*)$`, 'gm')), ([, value]) => value);
    const { name, warpSize } = getDeviceProperties();
    expect(values('Marketing Name')).toEqual([name, name]);
    expect(values('Compute Unit')).toEqual(['5', '5']);
    expect(values('Wavefront Size')[0]).toBe(`${warpSize}(0x${warpSize.toString(16)})`);
    expect(stdout).not.toMatch(/gfx|GPU/);
  });

  it('says why there is no device', () => {
    const { status, stderr } = runTool('rocminfo', [], { env: { ROCJS_CPU_DEVICES: 'many' } });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^rocminfo: .*ROCJS_CPU_DEVICES/)]);
  });
});
