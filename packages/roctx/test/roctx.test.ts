// What a tracer makes of these calls is tested in roctracer.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import * as roctx from '@rocjs/roctx';
import { expect, onTestFinished, test } from 'vitest';

const entry = createRequire(import.meta.url).resolve('@rocjs/roctx');

test('push and pop return the depth, and a pop too many returns -1', () => {
  const depths = [roctx.rangePush('a'), roctx.rangePush('b'), roctx.rangePop(), roctx.rangePop()];
  expect([...depths, roctx.rangePop(), roctx.rangePush('c')]).toEqual([0, 1, 1, 0, -1, 0]);
  roctx.rangePop();
});

test('each thread has its own depth, and no two ranges have the same id', async () => {
  roctx.rangePush('outer');
  const own = Array.from({ length: 5000 }, () => roctx.rangeStart('x'));
  const code = `const roctx = require(${JSON.stringify(entry)});
    const ids = Array.from({ length: 5000 }, () => roctx.rangeStart('x'));
    require('node:worker_threads').parentPort.postMessage([roctx.rangePush('y'), ids]);`;
  const [[depth, ids]] = await once(new Worker(code, { eval: true }), 'message');
  expect(depth).toBe(0);
  expect(new Set([...own, ...ids]).size).toBe(10_000);
  expect(roctx.rangePop()).toBe(0);
});

test('range gives what its function returns or throws, and leaves no range open', async () => {
  const fail = () => {
    roctx.rangePush('left open');
    throw new Error('inner');
  };
  expect(roctx.range('sync', () => 7)).toBe(7);
  expect(() => roctx.range('throws', fail)).toThrow('inner');
  const pending = [roctx.range('async', async () => 8), roctx.range('p', () => Promise.resolve(9))];
  expect(roctx.rangePop()).toBe(-1);
  expect(await Promise.all(pending)).toEqual([8, 9]);
  await expect(roctx.range('rejects', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
});

test.each([
  [() => roctx.mark(3 as never), 'mark: message must be a string, got 3'],
  [() => roctx.rangePush(null as never), 'rangePush: message must be a string, got null'],
  [() => roctx.rangeStop(1.5), 'rangeStop: id must be what rangeStart returned, got 1.5'],
  [() => roctx.range('x', {} as never), 'range: fn must be a function, got a value of type object'],
])('a bad argument is named (%#)', (call, message) => {
  expect(call).toThrow(expect.objectContaining({ status: 'invalid_value', message }));
  expect(roctx.rangePop()).toBe(-1);
});

test('it works with no other package, and says what to do without its binary', () => {
  const folder = mkdtempSync(join(tmpdir(), 'roctx-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const copy = (name: string) =>
    cpSync(join(entry, '../..', name), join(folder, name), { recursive: true });
  const code = `try { console.log(String(require('./dist/index.cjs').rangePush('x'))) }
    catch (error) { console.log(error.message) }`;
  const run = () => execFileSync(process.execPath, ['-e', code], { cwd: folder, encoding: 'utf8' });
  copy('dist');
  expect(run()).toContain('npm run setup');
  copy('prebuilds');
  expect(run()).toBe('0\n');
});
