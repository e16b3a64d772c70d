import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readCases } from '../../src/matrix/index.js';

/** Writes files into a folder that lasts as long as the test. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'matrix-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const open = (text, library = 'rocblas') =>
  readCases(join(folderOf({ 'a.yaml': text }), 'a.yaml'), { library });

export const read = (text, library) => [...open(text, library)];

/** The given fields of each case, joined by spaces. */
export const columns = (cases, ...fields) =>
  [...cases].map((each) => fields.map((field) => String(each[field])).join(' '));
