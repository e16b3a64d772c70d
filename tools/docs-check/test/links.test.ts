import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { brokenLinks } from '../src/links.js';

it('finds the links that lead to no file or no heading', () => {
  const folder = mkdtempSync(join(tmpdir(), 'rocjs-links-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const good = ['b%20c.md', 'b%20c.md#the-gemm-engine', '#top', '/LICENSE', 'https://example.com'];
  const bad = ['gone.md', 'b%20c.md#gone', '#gone'];
  const links = [...good, ...bad].map((url) => `[link](${url})`).join('\n');
  writeFileSync(join(folder, 'a.md'), `# Top\n\n${links}\n![chart](gone.svg)\n`);
  writeFileSync(join(folder, 'b c.md'), '## The `GEMM` engine\n');
  expect(brokenLinks(join(folder, 'a.md'))).toEqual([...bad, 'gone.svg']);
});
