import { expect, test } from 'vitest';
import { runProgram } from './process.js';

// Defines digest(): a hash of threaded products of inexact numbers, plain and batched.
const prelude = `
  const blas = require('@rocjs/rocblas');
  const handle = blas.createHandle();
  const [m, n, k] = [301, 263, 517];
  const data = (length) => Float64Array.from({ length }, (_, i) => Math.sin(i));
  function digest() {
    const hash = require('node:crypto').createHash('sha256');
    for (const [prefix, Data] of Object.entries(
      { s: Float32Array, d: Float64Array, c: Float32Array, z: Float64Array })) {
      const [a, b, c] = [m * k, k * n, m * n].map((length) => Data.from(data(2 * length)));
      blas[prefix + 'gemm'](handle, 'N', 'C', m, n, k, 0.3, a, m, b, n, 0.7, c, m);
      blas[prefix + 'gemmStridedBatched'](
        handle, 'T', 'N', 19, 13, 23, 0.3, a, 23, 100, b, 23, 50, 0.7, c, 19, 250, 300);
      hash.update(c);
    }
    return hash.digest('hex');
  }
`;
const inWorker = (source) =>
  `new (require('node:worker_threads').Worker)(${JSON.stringify(`${prelude}
    const { parentPort } = require('node:worker_threads'); ${source}`)}, { eval: true })`;
const digestOn = (threads) =>
  runProgram(`${prelude} console.log(digest())`, { ROCJS_NUM_THREADS: threads }).stdout;
const single = digestOn('1');

test('results are the same bit for bit on 1, 2 and 5 threads', () => {
  expect(single).toMatch(/^[0-9a-f]{64}$/);
  expect([digestOn('2'), digestOn('5')]).toEqual([single, single]);
});

test('eight workers with a handle each get the single-threaded results', () => {
  const { stdout } = runProgram(
    `for (let i = 0; i < 8; i++) ${inWorker('parentPort.postMessage(digest())')}
       .on('message', (hash) => console.log(hash));`,
    { ROCJS_NUM_THREADS: '3' },
  );
  expect(stdout.split('\n')).toEqual(Array(8).fill(single));
});

test.each([
  ['TypedArrays', 'new Float32Array(640000)'],
  ['device arrays', "require('@rocjs/hip-runtime').malloc('f32', 640000)"],
])('a second worker works after the first was terminated in a call on %s', (_, array) => {
  const busy = `
    const [a, c] = [${array}, ${array}];
    const square = () => blas.sgemm(handle, 'N', 'N', 800, 800, 800, 1, a, 800, a, 800, 0, c, 800);
    parentPort.postMessage('busy');
    for (;;) { square(); square(); require('@rocjs/hip-runtime').deviceSynchronize(); }`;
  const { stdout } = runProgram(`
    const first = ${inWorker(busy)};
    first.on('message', () => setTimeout(async () => {
      await first.terminate();
      ${inWorker('parentPort.postMessage(digest())')}.on('message', console.log);
    }, 30));`);
  expect(stdout).toBe(single);
});

test('process.exit with products still queued ends cleanly', () => {
  const { stdout } = runProgram(`${prelude}
    const [a, c] = [0, 1].map(() => require('@rocjs/hip-runtime').malloc('f32', 1e6));
    for (let i = 0; i < 1000; i++) {
      blas.sgemm(handle, 'N', 'N', 1000, 1000, 1000, 1, a, 1000, a, 1000, 0, c, 1000);
    }
    console.log('leaving');
    process.exit(0);`);
  expect(stdout).toBe('leaving');
});

test('import and require give the same functions', () => {
  const { stdout } = runProgram(`${prelude}
    import('@rocjs/rocblas').then((esm) => console.log(esm.sgemm === blas.sgemm));`);
  expect(stdout).toBe('true');
});

test('packing takes a few megabytes a thread, whatever the size', () => {
  const { stdout } = runProgram(
    `${prelude}
    const [a, b, c] = [6000 * 600, 600 * 6000, 6000 * 6000].map((n) => new Float32Array(n).fill(1));
    const before = process.memoryUsage.rss();
    blas.sgemm(handle, 'T', 'T', 6000, 6000, 600, 1, a, 600, b, 6000, 0, c, 6000);
    blas.sgemm(handle, 'N', 'T', 600, 600, 6000, 1, a, 600, b, 600, 0, c, 600);
    console.log((process.memoryUsage.rss() - before) / 2 ** 20);`,
    { ROCJS_NUM_THREADS: '2' },
  );
  expect(Number(stdout)).toBeLessThan(2 * 10);
});

test('a bad environment is an error of createHandle that names the variable', () => {
  const { stdout } = runProgram(
    `try { require('@rocjs/rocblas').createHandle(); } catch (e) { console.log(e.name, e.message); }`,
    { ROCJS_ISA: 'mmx' },
  );
  expect(stdout).toMatch(/^RocblasError .*ROCJS_ISA/);
});
