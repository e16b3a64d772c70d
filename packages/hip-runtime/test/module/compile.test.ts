import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as hip from '@rocjs/hip-runtime';
import { findCompiler } from '@rocjs/hip-runtime/compiler';
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { Cache, digest } from '../../src/compiler/runtime-compile/cache.js';
import { failure } from '../failure.js';

const scratch = fs.mkdtempSync(join(tmpdir(), 'compile test $#-'));
const entries = join(scratch, 'cache/kernels-v1');
afterAll(() => fs.rmSync(scratch, { recursive: true }));
beforeEach(() => {
  vi.unstubAllEnvs();
  vi.stubEnv('ROCJS_CACHE_DIR', join(scratch, 'cache'));
});

describe('compile', () => {
  it('compiles again only when something that it reads has changed', () => {
    const calls = join(scratch, 'calls');
    const spy = `#!/bin/sh\necho "$@" >> '${calls}'\nexec ${findCompiler().command} "$@"\n`;
    fs.writeFileSync(join(scratch, 'spy'), spy, { mode: 0o700 });
    vi.stubEnv('ROCJS_CXX', join(scratch, 'spy'));
    fs.writeFileSync(join(scratch, 'disk.h'), '#define DISK 100');

    const source = `\ufeff#include <hip/hip_runtime.h>\r\n#include "disk.h"\r\n#include <in/memory.h>\r
      __global__ void sum(int* out) { *out = DISK + MEMORY + FLAG; } // \\`;
    const run = (memory = 20, flag = 3) => {
      fs.writeFileSync(calls, '');
      const module = hip.compile(source, {
        headers: { 'in/memory.h': `#define MEMORY ${memory}` },
        flags: ['-I', scratch, `-DFLAG=${flag}`, '-O0', '--gpu-architecture=gfx90a', '--fmad=true'],
      });
      const out = new Int32Array(1);
      hip.launchKernel(module.getFunction('sum'), { grid: 1, block: 1 }, out);
      return [out[0], fs.readFileSync(calls, 'utf8').includes('-shared') ? 'compiled' : 'found'];
    };
    expect(run()).toEqual([123, 'compiled']);
    expect(run()).toEqual([123, 'found']);
    expect(run(30)).toEqual([133, 'compiled']);
    expect(run(20, 4)).toEqual([124, 'compiled']);
    fs.writeFileSync(join(scratch, 'disk.h'), '#define DISK 200');
    expect(run()).toEqual([223, 'compiled']);
  });

  it("sees a change in a header that only the host's pass includes", () => {
    const source = `#ifndef __HIP_DEVICE_COMPILE__
      #include "host-only.h"
      #endif
      __global__ void nothing() {}`;
    const compile = () => hip.compile(source, ['-I', scratch, '-O0']);
    const header = join(scratch, 'host-only.h');
    fs.writeFileSync(header, '');
    fs.utimesSync(header, 1, 1);
    compile();
    fs.writeFileSync(header, '#error changed');
    expect(compile).toThrow('changed');
  });

  it("shows an error at the user's own line", () => {
    const compiling = () =>
      hip.compile('\n__global__ void k() {\n  mistake = 1;\n}', { name: 'my.cu' });
    const message = failure(compiling);
    expect(message).toMatch(/^compilation \| [\s\S]*^my\.cu:3:3: error: .*\n.*mistake = 1;/m);
    expect(message).not.toContain(tmpdir());
  });

  it.each(['..', 'matrix.a'])('reads a source that is named %s', (name) => {
    expect(failure(() => hip.compile('#error seen', { name }))).toMatch(/^compilation [\s\S]*seen/);
  });

  it('says what to install when there is no compiler', () => {
    vi.stubEnv('PATH', scratch).stubEnv('ROCJS_CXX', '');
    expect(failure(() => hip.compile(''))).toMatch(/^not_supported .*apt install g\+\+/);
  });

  it.each([
    [1, {}, 'source must be a string'],
    ['', { flag: [] }, "got a member 'flag'"],
    ['', { flags: '-O2' }, 'flags must be a list of strings'],
    ['', ['-o', 'elsewhere'], 'may not name an input or choose the output'],
    ['', ['--frobnicate'], '--frobnicate'],
    ['', { headers: { '../out.h': '' } }, "relative path with no '..', got '../out.h'"],
  ])('refuses %j with %j', (source, options, message) => {
    const thrown = failure(() => hip.compile(source, options));
    expect([thrown.split(' ')[0], thrown]).toEqual([
      'invalid_value',
      expect.stringContaining(message),
    ]);
  });
});

describe('the cache', () => {
  const entry = { code: Buffer.from('code\nof two lines'), log: 'a "warning"\n' };
  const stored = (name: string) => {
    const [cache, key] = [Cache.open() as Cache, digest(name)];
    cache.store(key, entry, [], Date.now());
    expect(cache.find(key)).toEqual(entry);
    return { cache, key, path: join(entries, key) };
  };

  it('is private to the user', () => {
    const { path } = stored('private');
    expect([entries, path].map((one) => fs.statSync(one).mode & 0o777)).toEqual([0o700, 0o600]);
  });

  it.each<[string, (path: string) => void]>([
    ['emptied', (path) => fs.truncateSync(path)],
    ['cut short', (path) => fs.truncateSync(path, fs.statSync(path).size - 1)],
    ['changed', (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(0, 80, 81))],
    ["another key's", (path) => fs.copyFileSync(stored('other').path, path)],
    ['open to others', (path) => fs.chmodSync(path, 0o666)],
  ])('misses an entry that is %s, and replaces it', (name, damage) => {
    const { cache, key, path } = stored(name);
    damage(path);
    expect(cache.find(key)).toBeUndefined();
    stored(name);
  });

  it('keeps nothing made from a file that changed meanwhile', () => {
    const [cache, key, header] = [Cache.open() as Cache, digest('race'), join(scratch, 'new.h')];
    fs.writeFileSync(header, '');
    cache.store(key, entry, [header], Date.now() - 60_000);
    expect(cache.find(key)).toBeUndefined();
  });

  it('drops the oldest entries beyond its size', () => {
    const { path } = stored('old');
    fs.truncateSync(path, 2 ** 28);
    fs.utimesSync(path, 1, 1);
    stored('new');
    expect(fs.existsSync(path)).toBe(false);
  });

  it('is not used, with a warning, in a folder that others can write', () => {
    const warn = vi.spyOn(process, 'emitWarning').mockReturnValue();
    stored('folder');
    fs.chmodSync(entries, 0o777);
    expect(Cache.open()).toBeUndefined();
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('must belong to you'));
    fs.chmodSync(entries, 0o700);
  });
});
