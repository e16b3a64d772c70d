import { readFileSync } from 'node:fs';
import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it, vi } from 'vitest';
import { inChild } from '../child.js';
import { failure } from '../failure.js';

const module = hip.compile(readFileSync(new URL('kernels.hip', import.meta.url), 'utf8'), {
  nameExpressions: ['fill::scaled<double, 1 + 1>', 'fill::scaled<int, 3>', '&fill::value'],
  cache: false,
});
const saxpy = module.getFunction('saxpy', ['i32', 'f32', 'f32*', 'f32*']);
const single = { grid: 1, block: 1 };

function onDevice(values: number[]) {
  const array = hip.malloc('f32', values.length);
  hip.memcpy(array, Float32Array.from(values));
  return array;
}

function read(array: hip.DeviceArray) {
  const host = new (array.type === 'f32' ? Float32Array : Int32Array)(array.length);
  hip.memcpy(host, array);
  return [...host];
}

describe('launchKernel', () => {
  it('runs on device arrays and views of them', async () => {
    const [x, y, stream] = [onDevice([1, 2, 3]), onDevice([9, 10, 20, 30]), hip.streamCreate()];
    hip.launchKernel(
      saxpy,
      { grid: 2, block: 2, sharedMemBytes: 0, stream },
      3,
      2,
      x,
      y.subarray(1),
    );
    await stream.done();
    expect(read(y)).toEqual([9, 12, 24, 36]);
  });

  it('passes every kind of value, and is complete on return with a TypedArray', () => {
    const types = ['f64*', 'i8', 'u64', 'i16', 'bool', 'f64', 'cf32', 'struct', 'u32', 'void*'];
    const out = new Float64Array(new SharedArrayBuffer(80)).subarray(1);
    const args = [
      -128,
      2n ** 64n - 1n,
      -3,
      true,
      0.1,
      [1, 2.5],
      Float64Array.of(0, 6),
      2 ** 32 - 1,
    ];
    hip.launchKernel(module.getFunction('echo', types), single, out, ...args, null);
    expect([...out]).toEqual([-128, 15, -3, 1, 0.1, 2.5, 6, 2 ** 32 - 1, 1]);
  });

  it('takes dimensions as lists and as objects', () => {
    const out = new Int32Array(3);
    hip.launchKernel(module.getFunction('shape'), { grid: [2, 3], block: { x: 4, z: 5 } }, out);
    expect([...out]).toEqual([120, 231, 415]);
  });

  it.each([hip.launchKernel, hip.launchCooperativeKernel])('gives shared memory', (launch) => {
    const data = Int32Array.of(1, 2, 3);
    launch(module.getFunction('reverse'), { grid: 1, block: 3, sharedMemBytes: 12 }, data);
    expect([...data]).toEqual([3, 2, 1]);
  });

  it('keeps arrays, variables and code that are released while it is queued', async () => {
    const own = hip.moduleLoadData(module.code);
    const [gate, stream] = [hip.mallocManaged('i32', 1), hip.streamCreate()];
    const n = 1 << 20;
    const [x, y, total] = [hip.malloc('f32', n), hip.malloc('f32', n), hip.malloc('i32', 1)];
    hip.memcpy(x, new Float32Array(n).fill(4));
    const flag = gate.host;
    hip.launchKernel(module.getFunction('hold'), { ...single, stream }, gate);
    hip.launchKernel(own.getFunction('saxpy'), { grid: n / 256, block: 256, stream }, n, 2, x, y);
    hip.launchKernel(own.getFunction('step'), { ...single, stream });
    hip.memcpyAsync(total, own.getGlobal('total', 'i32'), undefined, stream);
    hip.free(x);
    hip.moduleUnload(own);
    flag[0] = 1;
    await stream.done();
    expect([read(y.subarray(-1)), read(total)]).toEqual([[8], [2]]);
  });

  const [x, freed] = [onDevice([1]), onDevice([1])];
  hip.free(freed);
  it.each([
    [single, [1, 1, x], 'saxpy takes 4 arguments [i32, f32, f32*, f32*], got 3'],
    [single, [1.5, 1, x, x], 'argument 1 (i32) of saxpy must be an integer from -2147483648 to'],
    [single, [2 ** 31, 1, x, x], 'to 2147483647, got 2147483648'],
    [single, [1, '1', x, x], "argument 2 (f32) of saxpy must be a number, got '1'"],
    [single, [1, 1, x.as('i32'), x], 'of f32, or null, got DeviceArray<i32>(1)'],
    [single, [1, 1, new Float64Array(1), x], 'got Float64Array(1)'],
    [single, [1, 1, x, freed], 'got a freed DeviceArray'],
    [single, [1, 1, x, 4096], 'got 4096'],
    [single, [1, 1, x, undefined], 'got undefined'],
    [{ grid: 0, block: 1 }, [], 'invalid_configuration | launchKernel: grid must be an integer'],
    [{ grid: [1, 2 ** 32 + 1], block: 1 }, [], 'grid.y must be an integer from 1 to 2147483647'],
    [{ grid: 1, block: [64, 32] }, [], 'block must have at most 1024 threads, got 64 x 32 x 1'],
    [{ grid: 1 }, [], 'block must be an integer from 1 to 1024, got undefined'],
    [{ ...single, sharedMemBytes: 65537 }, [], 'sharedMemBytes must be an integer from 0 to 65536'],
    [{ ...single, sharedMem: 4 }, [], "got a member 'sharedMem'"],
    [{ ...single, stream: 1 }, [1, 1, x, x], 'stream must be a live Stream or null'],
    [null, [], 'config must be an object'],
  ])('refuses %j: %#', (config, args, message) => {
    expect(failure(() => hip.launchKernel(saxpy, config, ...args))).toContain(message);
    expect(read(x)).toEqual([1]);
  });

  it("reports a failed assertion at the source's line", () => {
    hip.launchKernel(module.getFunction('insist'), single, 0);
    expect(failure(hip.deviceSynchronize)).toMatch(/^assert \| .*insist.*kernel\.hip:\d+/);
  });
});

describe('getFunction', () => {
  it('finds an instance of a template by its name expression, or as C++ spells it', () => {
    const [real, whole] = [new Float64Array(1), new Int32Array(1)];
    hip.launchKernel(module.getFunction('fill::scaled<double,1+1>'), single, real);
    hip.launchKernel(module.getFunction('scaled', ['i32*']), single, whole);
    expect([real[0], whole[0]]).toEqual([21, 21]);
    expect(module.getFunction('scaled<double, 2>').signature).toEqual(['f64*']);
  });

  it("chooses among overloads by the signature, the parameters or the linker's name", () => {
    const found = [['mark', ['f32*']], ['mark(float *)'], ['_Z4markPf']].map(
      ([name, types]) => module.getFunction(name, types).name,
    );
    expect(found).toEqual(Array(3).fill('mark(float*)'));
  });

  it.each([
    ['saxpy', ['i32', 'f32'], 'saxpy takes [i32, f32, f32*, f32*], got [i32, f32]'],
    ['saxpy', ['i32', 'f64', 'f32*', 'f32*'], "got 'f64' for signature[1]"],
    ['saxpy', ['f32', 'f32', 'f32*', 'f32*'], "got 'f32' for signature[0]"],
    ['saxpy', ['i32', 'f32', 'f32*', 'i32*'], "got 'i32*' for signature[3]"],
    ['saxpy', ['i32', 'f32', 'i64', 'f32*'], "got 'i64' for signature[2]"],
    ['saxpy', ['int'], "signature[0] must be one of 'i8'"],
    ['mark', undefined, "'mark' could be any of mark("],
    ['malloc', [], "not_found | getFunction: no kernel is named 'malloc'; the module has"],
    ['total', [], "no kernel is named 'total'"],
    ['fill::scaled<char, 1>', undefined, 'list it in nameExpressions'],
  ])('refuses %s as %j', (name, types, message) => {
    expect(failure(() => module.getFunction(name, types))).toContain(message);
  });

  it('makes no call that fails, which a trace would show', () => {
    const root = new URL('../..', import.meta.url);
    const addon = hip.interop.loadAddon<{ moduleGetFunction(): number }>('', root, 'hip_runtime');
    const lookUp = vi.spyOn(addon, 'moduleGetFunction');
    for (const name of ['saxpy', 'shape', 'scaled<int, 3>', '_Z4markPf']) module.getFunction(name);
    const results = lookUp.mock.results.map(({ value }) => Math.sign(value));
    lookUp.mockRestore();
    expect(results).toEqual([1]);
  });

  it('lets signedness differ, for values that both types hold', () => {
    const kernel = module.getFunction('insist', ['u32']);
    expect(failure(() => hip.launchKernel(kernel, single, 2 ** 31))).toContain('0 to 2147483647');
  });

  it("reports a kernel's own limits", () => {
    const reverse = module.getFunction('reverse');
    expect(hip.funcGetAttributes(reverse)).toEqual({
      maxThreadsPerBlock: 64,
      sharedSizeBytes: 16,
      maxDynamicSharedSizeBytes: 65520,
    });
    expect(hip.funcGetAttribute('shared_size_bytes', reverse)).toBe(16);
    expect(hip.occupancyMaxPotentialBlockSize(reverse).blockSize).toBe(64);
    expect(hip.occupancyMaxActiveBlocksPerMultiprocessor(saxpy, 256, 30000)).toBe(2);
  });
});

describe('a module', () => {
  it('has variables of its own at each load', () => {
    const [first, second] = [hip.moduleLoadData(module.code), hip.moduleLoadData(module.code)];
    hip.memcpy(first.getGlobal('weights', 'f32'), Float32Array.of(10, 20));
    for (const one of [first, second]) hip.launchKernel(one.getFunction('step'), single);
    expect([first, second].map((one) => read(one.getGlobal('total', 'i32')))).toEqual([[32], [2]]);
    expect(read(module.getGlobal('fill::value', 'i32'))).toEqual([7]);
    expect(read(module.getGlobal('primes', 'i32'))).toEqual([2, 3, 5]);
    expect(failure(() => module.getGlobal('environ'))).toMatch(/^not_found/);
    expect(failure(() => module.getGlobal('total', 'f64'))).toContain('divides the 4 bytes');
  });

  it('has its variables copied to and from as symbols', async () => {
    using own = hip.moduleLoadData(module.code);
    using stream = hip.streamCreate();
    const weights = own.getGlobal('weights', 'f32');
    const [last, both] = [new Float32Array(1), hip.hostMalloc('f32', 2)];
    hip.memcpyToSymbol(weights, Float32Array.of(3, 4));
    hip.memcpyFromSymbol(last, weights, undefined, 4);
    hip.memcpyToSymbolAsync(weights, Float32Array.of(5, 6), 4, 4, stream);
    hip.memcpyFromSymbolAsync(both, weights, 8, 0, stream);
    await stream.done();
    expect([hip.getSymbolSize(weights), ...last, ...both]).toEqual([8, 4, 3, 5]);
    expect(failure(() => hip.memcpyToSymbol(weights, both, 8, 4))).toMatch(/ToSymbol: sizeBytes/);
    expect(failure(() => hip.memcpyFromSymbol(last, weights, 0, 9))).toMatch(/offset must be/);
  });

  it('has no symbol that is a TypedArray', () => {
    const copying = () => hip.memcpyToSymbol(hip.hostMalloc('u8', 2), Uint8Array.of(1), 1, 1);
    expect(failure(copying)).toContain('symbol must be a DeviceArray, got Uint8Array(2)');
  });

  it('cannot be used, nor can its kernels and variables, once it is unloaded', () => {
    const own = hip.moduleLoadData(module.code);
    const [step, total] = [own.getFunction('step'), own.getGlobal('total', 'i32')];
    hip.moduleUnload(own);
    expect(failure(() => hip.launchKernel(step, single))).toContain('step of an unloaded module');
    expect(failure(() => read(total))).toContain('a freed DeviceArray');
    expect(failure(() => own.getFunction('step'))).toMatch(/^invalid_handle/);
    expect(failure(() => hip.moduleUnload(own))).toMatch(/^invalid_handle/);
  });

  it('leaves nothing mapped once it is unloaded or collected', () => {
    const code = Buffer.from(module.code).toString('hex');
    const env = { HEAD: code.slice(0, 100_000), TAIL: code.slice(100_000) };
    const script = `
      const code = Buffer.from(process.env.HEAD + process.env.TAIL, 'hex');
      const isMapped = () => fs.readFileSync('/proc/self/maps', 'utf8').includes('rocjs-module');
      const use = () => {
        const module = hip.moduleLoadData(code);
        const config = { grid: 1, block: 2, sharedMemBytes: 8 };
        hip.launchKernel(module.getFunction('reverse'), config, new Int32Array(2));
        return module;
      };
      hip.moduleUnload(use());
      const states = [isMapped(), use() && isMapped()];
      for (let tries = 0; tries < 100 && isMapped(); tries++) { await sleep(10); gc(); }
      return [...states, isMapped()];`;
    expect(inChild(script, env)).toEqual([false, true, false]);
  });

  it('is not made of anything but a whole code object for this machine', () => {
    const forGpu = Uint8Array.from(module.code).fill(224, 18, 19);
    const loading = (image: unknown) => failure(() => hip.moduleLoadData(image));
    expect(loading(Buffer.from('.version 7.0'))).toMatch(/^invalid_image .*not a code object/);
    expect(loading(module.code.subarray(0, 5000))).toMatch(/^invalid_image .*cut short/);
    expect(loading(forGpu)).toMatch(/^no_binary_for_gpu .*another processor/);
    expect(loading('text')).toMatch(/^invalid_value/);
    expect(failure(() => hip.moduleLoad('absent.co'))).toMatch(/^file_not_found .*absent\.co/);
  });
});
