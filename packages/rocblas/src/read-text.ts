import { readFileSync } from 'node:fs';

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

function decode(bytes: Buffer): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  const mark = bytes.length < 2 ? undefined : bytes.readUInt16BE();
  if (mark === 0xfeff || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (mark === 0xfffe || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, with `\n` for every line ending and with no
 * byte-order marks, not even those that joining files leaves at the start of a line.
 */
export function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`cannot read ${file}: ${reasons[code] ?? message}`, { cause });
  }
  const text = decode(bytes);
  if (text.includes('\0')) throw new Error(`cannot read ${file}: it is not text`);
  return text.replace(/\r+\n?/g, '\n').replace(/^\uFEFF/gm, '');
}
