// Decodes source so that encoding it again gives the same bytes, whatever they were.

export interface Source {
  text: string;
  /** Bytes for a text, in the source's encoding and with its byte-order mark. */
  encode(text: string): Buffer;
}

const startsWith = (bytes: Buffer, hex: string) => bytes.toString('hex', 0, hex.length / 2) === hex;

function utf16(bytes: Buffer, mark: Buffer, bigEndian: boolean): Source {
  const ordered = (units: Buffer) => (bigEndian ? Buffer.from(units).swap16() : units);
  return {
    text: ordered(bytes.subarray(mark.length)).toString('utf16le'),
    encode: (text) => Buffer.concat([mark, ordered(Buffer.from(text, 'utf16le'))]),
  };
}

function sourceOf(bytes: Buffer): Source {
  if (bytes.length % 2 === 0 && bytes.length > 0) {
    const bigEndian = startsWith(bytes, 'feff');
    if (bigEndian || startsWith(bytes, 'fffe'))
      return utf16(bytes, bytes.subarray(0, 2), bigEndian);
    // Source starts with an ASCII character, which UTF-16 pairs with a zero.
    if (bytes[0] === 0 || bytes[1] === 0) return utf16(bytes, Buffer.alloc(0), bytes[0] === 0);
  }
  // Latin-1 keeps every byte, and so suits UTF-8 and the code pages alike.
  const mark = bytes.subarray(0, startsWith(bytes, 'efbbbf') ? 3 : 0);
  return {
    text: bytes.toString('latin1', mark.length),
    encode: (text) => Buffer.concat([mark, Buffer.from(text, 'latin1')]),
  };
}

export function decode(bytes: Buffer): Source {
  const source = sourceOf(bytes);
  if (!source.text.includes('\0')) return source;
  throw new Error('it has zero bytes, so it is not text in UTF-8, UTF-16 or a code page');
}
