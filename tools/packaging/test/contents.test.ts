import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import {
  checkNoInstallScript,
  checkNoPrivatePackage,
  checkReadmeAndLicense,
} from '../src/contents.js';

it('misses a licence', () => {
  expect(() => checkReadmeAndLicense({ files: ['README.md'] })).toThrow('missing LICENSE');
});

it('finds install scripts, stated or implied', () => {
  const manifest = { scripts: { build: 'tsup', postinstall: 'make' } };
  expect(() => checkNoInstallScript({ manifest, files: ['binding.gyp'] })).toThrow(
    'has postinstall and binding.gyp',
  );
});

it('finds a private package in dependencies, code and types, but not in a comment', () => {
  const folder = mkdtempSync(join(tmpdir(), 'rocjs-contents-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const sources = {
    'a.js': "// import '@x/spec';\nimport '@x/spectrum';",
    'b.cjs': "require('@x/spec/deep');",
    'c.d.cts': "export type T = import('@x/spec').T;",
  };
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, name), text);
  const manifest = { peerDependencies: { '@x/spec': '*' } };
  expect(() =>
    checkNoPrivatePackage({ manifest, folder, files: Object.keys(sources) }, ['@x/spec']),
  ).toThrow(/^package.json depends on @x\/spec; b.cjs imports @x\/spec\/deep; c.d.cts imports/);
});
