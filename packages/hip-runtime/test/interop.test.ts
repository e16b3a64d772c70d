import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as hip from '@rocjs/hip-runtime';
import { expect, it, onTestFinished } from 'vitest';
import { failure } from './failure.js';

const { interop } = hip;

const trap = () => {
  throw new Error('user code ran');
};

it('recognises only genuine objects, and runs no user code on any', () => {
  const genuine = [hip.malloc('f32', 1), hip.streamCreate(), new Float32Array(1)];
  const revoked = Proxy.revocable([], {});
  revoked.revoke();
  const others = [
    ...genuine.map((value) => new Proxy(value, new Proxy({}, { get: trap }))),
    ...genuine.map((value) => Object.create(value)),
    { toString: trap, [Symbol.toStringTag]: 'Float32Array' },
    ...[revoked.proxy, null, undefined, 0, Symbol('s'), trap, new DataView(new ArrayBuffer(1))],
  ];
  for (const value of others) {
    expect(interop.deviceArrayInfo(value)).toBeUndefined();
    expect(interop.streamAddress(value)).toBeUndefined();
    expect(interop.hostArrayInfo(value)).toBeUndefined();
    expect(interop.describe(value)).toMatch(/^\w/);
  }
  for (const forged of [hip.DeviceArray, hip.Stream, hip.Event]) {
    expect(failure(() => new forged({ handle: 1, allocation: { handle: 1 } }))).toMatch(/: use /);
  }
});

it('sees through own properties and subclasses', () => {
  const array = Object.defineProperty(hip.malloc('cf64', 3), 'length', { get: trap });
  expect(interop.deviceArrayInfo(array)).toMatchObject({ type: 'cf64', length: 3 });
  const host = Object.defineProperty(Buffer.alloc(2), 'length', { get: trap });
  expect(interop.hostArrayInfo(host)).toEqual({ kind: 'Uint8Array', length: 2, detached: false });
});

it('tells an empty array from a detached one', () => {
  const array = new Float64Array(0);
  expect(interop.hostArrayInfo(array).detached).toBe(false);
  structuredClone(array.buffer, { transfer: [array.buffer] });
  expect(interop.hostArrayInfo(array).detached).toBe(true);
});

it('gives stream addresses', () => {
  const stream = hip.streamCreate();
  expect(interop.streamAddress(stream)).toBeGreaterThan(0);
  hip.streamDestroy(stream);
  expect([stream, hip.nullStream].map(interop.streamAddress)).toEqual([-1, 0]);
});

it('describes a value on one short line', () => {
  const described = ['a\nb', 'x'.repeat(99), 3n, [1], {}].map(interop.describe);
  expect(described).toEqual(["'a\\nb'", `'${'x'.repeat(40)}...'`, '3n', 'Array(1)', 'an object']);
});

it('names each status as the C header does', () => {
  const header = readFileSync(new URL('../include/rocjs/error_table.h', import.meta.url), 'utf8');
  const known = [...header.matchAll(/X\(hipError(\w+), (\d+)/g)]
    .map(([, name, code]) => [name, interop.errorFromCode('f', Number(code)).status])
    .filter(([, status]) => status !== 'unknown');
  expect(known.length).toBeGreaterThanOrEqual(10);
  for (const [name, status] of known) expect(status.replaceAll('_', '')).toBe(name.toLowerCase());
});

it('says why an addon does not load, and how to build it', () => {
  const root = mkdtempSync(join(tmpdir(), 'rocjs addon '));
  onTestFinished(() => rmSync(root, { recursive: true }));
  expect(failure(() => interop.loadAddon('@rocjs/x', root, 'x'))).toMatch(
    /@rocjs\/x: there is no binary for .*x\.node.*npm run setup/,
  );
  const folder = join(root, 'prebuilds', `${process.platform}-${process.arch}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'x.node'), 'text');
  for (const url of [pathToFileURL(root), pathToFileURL(root).href]) {
    expect(failure(() => interop.loadAddon('@rocjs/x', url, 'x'))).toMatch(
      /does not load \(.*x\.node.*npm run setup/,
    );
  }
});
