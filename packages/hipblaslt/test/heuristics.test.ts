import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import * as lt from '@rocjs/hipblaslt';
import { afterEach, expect, test, vi } from 'vitest';
import { runProgram, scratchPath } from './program.js';
import { expectRefusal, handle } from './reference.js';

const measure = lt.matmulPreferenceCreate({ searchMode: 'measure' });

function query(m, n, k, pref = null, order = 'col', count = 9) {
  const [a, b, d] = [
    [m, k],
    [k, n],
    [m, n],
  ].map(([rows, cols]) => lt.matrixLayoutCreate('f32', rows, cols, undefined, { order }));
  return lt
    .matmulAlgoGetHeuristic(handle, lt.matmulDescCreate('f32'), a, b, d, d, pref, count)
    .map(({ algo }) => algo.name);
}

function useFile(contents) {
  const path = scratchPath('tuning.json');
  if (contents !== undefined) writeFileSync(path, contents);
  vi.stubEnv('HIPBLASLT_TUNING_FILE', path);
  lt.createHandle();
  return path;
}

const choicesIn = (path) => Object.values(JSON.parse(readFileSync(path, 'utf8')).cpus);

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  lt.heuristicsCacheSetCapacity(8192);
  lt.createHandle();
});

test('the tall tile comes first for two columns, and for two rows in row order', () => {
  const tall = /x2_/;
  expect(query(4096, 2, 512)[0]).toMatch(tall);
  expect(query(2, 4096, 512, null, 'row')[0]).toMatch(tall);
  expect(query(1024, 1024, 1024)[0]).not.toMatch(tall);
  expect(query(64, 64, 64, null, 'col', 1)).toHaveLength(1);
  expectRefusal(() => query(1, 1, 1, null, 'col', 0), 'invalid_value', 'requestedAlgoCount');
});

test('the cache counts, and drops the least recently used', () => {
  lt.heuristicsCacheClear();
  lt.heuristicsCacheSetCapacity(2);
  for (const m of [1, 2, 1, 3, 1]) query(m, 8, 8);
  expect(lt.heuristicsCacheStats()).toEqual({ hits: 2, misses: 3, size: 2, capacity: 2 });
  query(2, 8, 8);
  query(2 + 2 ** 32, 8, 8);
  expect(lt.heuristicsCacheStats()).toMatchObject({ hits: 2, misses: 5, size: 2 });
});

test('the default gives the same bits at every thread count', async () => {
  const body = `const hash = require('crypto').createHash('sha1');
    for (const [m, n, k] of [[900, 2, 700], [200, 7, 900], [150, 130, 800]]) {
      const x = Float32Array.from({ length: 900 * 700 }, (_, i) => Math.sin(i)), d = new Float32Array(m * n);
      const layout = (rows, cols) => lt.matrixLayoutCreate('f32', rows, cols);
      desc.epilogue = 'gelu';
      lt.matmul(handle, desc, 1, x, layout(m, k), x, layout(k, n), 0, null, null, d, layout(m, n));
      hash.update(d);
    }
    console.log(hash.digest('hex'));`;
  const [one, five] = await Promise.all(
    ['1', '5'].map((ROCJS_NUM_THREADS) => runProgram(body, { ROCJS_NUM_THREADS })),
  );
  expect(one.stdout).toMatch(/^\w{40}\n$/);
  expect(five.stdout).toBe(one.stdout);
});

test('a measured choice is saved, and leads the ranking however the file is encoded', () => {
  const last = query(96, 96, 96).at(-1);
  const path = useFile();
  const [best] = query(96, 96, 96, measure);
  expect(choicesIn(path).map(Object.values)).toEqual([[best]]);
  const text = `\uFEFF${readFileSync(path, 'utf8').replace(best, last).replaceAll('\n', '\r\n')}`;
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ]) {
    useFile(bytes);
    expect(query(96, 96, 96)[0]).toBe(last);
  }
});

test.each([
  ['{"format": "rocjs-hipbl', 'damaged'],
  ['{"name": "my-app"}', 'format is not'],
  ['null', 'format is not'],
  ['{"format": "rocjs-hipblaslt-tuning", "version": 2, "cpus": {}}', 'version 2'],
  ['{"format": "rocjs-hipblaslt-tuning", "version": 1, "cpus": {"x": 3}}', 'damaged'],
])('%s is ignored with a warning, and kept', (contents, reason) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const path = useFile(contents);
  expect(query(8, 8, 8, measure)).not.toHaveLength(0);
  expect(warn.mock.calls.map(([text]) => text)).toEqual([expect.stringContaining(reason)]);
  expect(readFileSync(path, 'utf8')).toBe(contents);
});

test("another CPU's entries are ignored with a warning, and kept", () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const path = useFile(
    JSON.stringify({ format: 'rocjs-hipblaslt-tuning', version: 1, cpus: { other: { p: 'q' } } }),
  );
  const [best] = query(8, 8, 8, measure);
  expect(warn.mock.calls[0][0]).toContain('other CPUs');
  expect(choicesIn(path).map(Object.values)).toEqual([['q'], [best]]);
});

test("processes that tune at once lose nothing, even past a dead one's lock", async () => {
  const path = scratchPath('tuning.json');
  mkdirSync(`${path}.lock`);
  utimesSync(`${path}.lock`, 0, 0);
  const body = (first) => `for (let n = ${first}; n < ${first + 8}; n++) {
      const x = lt.matrixLayoutCreate('f32', n, n);
      lt.matmulAlgoGetHeuristic(handle, desc, x, x, x, x, lt.matmulPreferenceCreate({ searchMode: 'measure' }));
    }`;
  await Promise.all(
    [10, 20, 30].map((first) => runProgram(body(first), { HIPBLASLT_TUNING_FILE: path })),
  );
  expect(Object.keys(choicesIn(path)[0])).toHaveLength(24);
  expect(readdirSync(dirname(path))).toEqual(['tuning.json']);
});

test('saving keeps a link to a file that is not there yet, and the permissions', () => {
  const path = useFile();
  const target = `${path}.shared`;
  symlinkSync(target, path);
  query(8, 8, 8, measure);
  expect(lstatSync(path).isSymbolicLink()).toBe(true);
  chmodSync(target, 0o666);
  query(9, 9, 9, measure);
  expect(Object.keys(choicesIn(target)[0])).toHaveLength(2);
  expect(lstatSync(target).mode & 0o777).toBe(0o666);
});
