import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publicEntries } from '@rocjs/api';
import { afterAll, expect, it } from 'vitest';
import { readCallables } from '../src/shapes.js';
import { reportOf } from './child.js';

const folder = mkdtempSync(join(tmpdir(), 'rocjs-shapes-'));
const shapes = join(folder, 'shapes.json');
writeFileSync(shapes, JSON.stringify(readCallables()));
afterAll(() => rmSync(folder, { recursive: true }));

it.each(publicEntries)('%s answers any arguments with a result or a typed error', (entry) => {
  const { failures, functions, neverSucceeded } = reportOf('try-exports', entry, shapes);
  expect(failures).toEqual([]);
  // Calls that are all refused would prove little. But embeddings has no model to succeed with.
  if (entry === '@rocjs/embeddings') return;
  expect(neverSucceeded.length, neverSucceeded.join(' ')).toBeLessThanOrEqual((2 * functions) / 3);
});
