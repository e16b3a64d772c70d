import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readText } from '../src/files.js';

function read(contents: string | Buffer): string {
  const folder = mkdtempSync(join(tmpdir(), 'rocjs-text-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'file'), contents);
  return readText(join(folder, 'file'));
}

it.each(['a cat\n', 'кошка спит\n', '猫が寝ている\n'])(
  'reads %j as UTF-16 with no mark',
  (text) => {
    expect(read(Buffer.from(text, 'utf16le'))).toBe(text);
  },
);

it('does not take UTF-8 with a stray zero for UTF-16', () => {
  expect(() => read('The cat sat.\0\nOn a mat.\n')).toThrow('it is not text');
});
