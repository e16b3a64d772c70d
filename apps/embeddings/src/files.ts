// Reads files as people save them, with one line that names the file when that fails.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { JSONVisitor } from 'jsonc-parser';

/** Runs a reader of a file, and puts the file's name before whatever it complains of. */
export function reading<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    // Node words a system error as "CODE: reason, call 'path'".
    const reason = code === 'EISDIR' ? 'it is a folder' : /^E[A-Z]+: ([^,]+),/.exec(message)?.[1];
    throw new Error(`${file}: ${reason ?? message}`, { cause });
  }
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number) =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  // In UTF-16 that is also valid UTF-8, the high halves are tiny. A stray zero in UTF-8 is not that.
  const looksWide = !isUtf8(bytes) || 4 * sample.filter((byte) => byte < 9).length >= sample.length;
  if (bytes.includes(0) && looksWide) return zeros(0) > zeros(1) ? 'utf-16be' : 'utf-16le';
  if (isUtf8(bytes)) return 'utf-8';
  throw new Error('it is neither UTF-8 nor UTF-16; name its encoding, as in --encoding latin1');
}

/** A file's text. Unless it is named, the encoding must be UTF-8 or UTF-16. */
export function readText(file: string, encoding?: string): string {
  const bytes = readFileSync(file);
  const text = new TextDecoder(encoding ?? encodingOf(bytes), { fatal: true }).decode(bytes);
  if (text.includes('\0')) throw new Error('it is not text');
  return text;
}

/** The engine does not say in which line JSON goes wrong. */
function faultIn(text: string): string {
  const jsonc: typeof import('jsonc-parser') = createRequire(import.meta.url)('jsonc-parser');
  const faults: string[] = [];
  const onError: JSONVisitor['onError'] = (code, _offset, _length, line) =>
    faults.push(`in line ${line + 1} (${jsonc.printParseErrorCode(code)})`);
  jsonc.visit(text, { onError }, { disallowComments: true });
  return faults[0] ?? 'text';
}

/** Parses JSON that must be an object. */
export function parseObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new Error(`malformed JSON ${faultIn(text)}`, { cause });
  }
  if (typeof value === 'object' && value && !Array.isArray(value)) return { ...value };
  throw new Error('expected a JSON object');
}
