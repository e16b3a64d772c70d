/** Reads the packed little-endian fields of one record. Past its end, it throws a RangeError. */
export class Cursor {
  readonly #bytes: Buffer;
  readonly #end: number;
  #at: number;

  constructor(bytes: Buffer, start: number, end: number) {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
  }

  #take(count: number): number {
    const at = this.#at;
    this.#at += count;
    if (this.#at > this.#end) throw new RangeError('a field runs past the end of its record');
    return at;
  }

  u8(): number {
    return this.#bytes.readUInt8(this.#take(1));
  }

  u16(): number {
    return this.#bytes.readUInt16LE(this.#take(2));
  }

  u32(): number {
    return this.#bytes.readUInt32LE(this.#take(4));
  }

  i32(): number {
    return this.#bytes.readInt32LE(this.#take(4));
  }

  /** The nearest number. */
  u64(): number {
    return this.u32() + this.u32() * 2 ** 32;
  }

  i64(): number {
    return this.u32() + this.i32() * 2 ** 32;
  }

  f64(): number {
    return this.#bytes.readDoubleLE(this.#take(8));
  }

  /** Twice a whole number in LEB128, or else the byte 1 and an f64. */
  number(): number {
    let byte = this.u8();
    if (byte === 1) return this.f64();
    let twice = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.u8();
      twice += (byte & 0x7f) * scale;
    }
    return twice / 2;
  }

  pointer(): string {
    return `0x${this.#bytes.readBigUInt64LE(this.#take(8)).toString(16)}`;
  }

  /** A length, that many bytes of UTF-8, and a NUL. */
  text(): string {
    const length = this.u32();
    const at = this.#take(length + 1);
    return this.#bytes.toString('utf8', at, at + length);
  }
}
