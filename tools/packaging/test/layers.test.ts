import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { layerFaults } from '../src/layers.js';
import { root, workspaces } from '../src/workspace.js';

it('imports point one way', () => {
  expect(layerFaults(root, workspaces())).toEqual([]);
});

it('finds each way to break that', () => {
  const top = mkdtempSync(join(tmpdir(), 'rocjs-layers-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const all = [
    { name: '@x/low', location: 'packages/rocblas', devDependencies: { '@x/high': '*' } },
    { name: '@x/high', location: 'packages/hipblas', exports: './index.js' },
    { name: '@x/new', location: 'packages/new' },
  ];
  for (const { location } of all) mkdirSync(join(top, location, 'src'), { recursive: true });
  const specifiers = ['node:fs', './b.js', '../../hipblas/src/a.js', '@x/high/deep', 'stray'];
  const source = specifiers.map((specifier) => `import '${specifier}';`).join('\n');
  writeFileSync(join(top, 'packages/rocblas/src/a.ts'), source);
  expect(layerFaults(top, all).map((fault) => fault.replace(/.* imports /, ''))).toEqual([
    '../../hipblas/src/a.js, which is outside its package',
    '@x/high/deep, which is not an entry point',
    'stray, which it does not declare',
    '@x/low uses @x/high, which is not below it',
    'packages/new has no layer in tools/packaging/src/layers.ts',
  ]);
});
