// Decodes source so that encoding it again gives the same bytes, whatever they were.

/** A file's text. Unless it was UTF-16, each character stands for one byte. */
export interface DecodedSource {
  text: string;
  isUtf16: boolean;
  /** Bytes for a text, in the source's encoding and with its byte-order mark. */
  encode(text: string): Buffer;
}

const startsWith = (bytes: Buffer, hex: string) => bytes.toString('hex', 0, hex.length / 2) === hex;

function utf16(bytes: Buffer, mark: Buffer, bigEndian: boolean): DecodedSource {
  const ordered = (units: Buffer) => (bigEndian ? Buffer.from(units).swap16() : units);
  return {
    text: ordered(bytes.subarray(mark.length)).toString('utf16le'),
    isUtf16: true,
    encode: (text) => Buffer.concat([mark, ordered(Buffer.from(text, 'utf16le'))]),
  };
}

function sourceOf(bytes: Buffer): DecodedSource {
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
    isUtf16: false,
    encode: (text) => Buffer.concat([mark, Buffer.from(text, 'latin1')]),
  };
}

/** The text, if the bytes are UTF-16. */
export function fromUtf16(bytes: Buffer): string | undefined {
  const { text, isUtf16 } = sourceOf(bytes);
  return isUtf16 ? text : undefined;
}

/** Reads source in any encoding. Throws if the bytes are not text. */
export function decode(bytes: Buffer): DecodedSource {
  const source = sourceOf(bytes);
  if (!source.text.includes('\0')) return source;
  throw new Error('it has zero bytes, so it is not text in UTF-8, UTF-16 or a code page');
}
