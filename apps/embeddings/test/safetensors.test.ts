import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { readSafetensors } from '../src/safetensors.js';

const runs = { seed: 1, numRuns: 400 * Number(process.env.FUZZ_EFFORT ?? 1) };
const folder = mkdtempSync(join(tmpdir(), 'rocjs-safetensors-'));
afterAll(() => rmSync(folder, { recursive: true }));

const data = Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8);
const valid = { dtype: 'F32', shape: [2, 3], data_offsets: [4, 28] };

function fileOf(entry: unknown): Buffer {
  const header = Buffer.from(JSON.stringify({ w: entry }));
  const length = Buffer.alloc(8);
  length.writeBigUInt64LE(BigInt(header.length));
  return Buffer.concat([length, header, Buffer.from(data.buffer)]);
}

/** The tensor, or nothing if the reader refuses the file with an error of its own. */
function read(bytes: Buffer): Float32Array | undefined {
  writeFileSync(join(folder, 'file'), bytes);
  try {
    return readSafetensors(join(folder, 'file'))('w', 2, 3);
  } catch (error) {
    if (error.constructor !== Error) throw error;
    return undefined;
  }
}

it('any entry gives the bytes that it names, or is refused', () => {
  expect(read(fileOf(valid))).toEqual(data.slice(1, 7));
  const begin = fc.oneof(fc.integer({ min: -8, max: 12 }), fc.constantFrom(0.5, 2 ** 32, 2 ** 60));
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 0, valueOf: 0 }));
  const change = fc.oneof(
    begin.map((at) => ({ data_offsets: [at, at + 24] })),
    fc.dictionary(fc.constantFrom(...Object.keys(valid)), odd, { minKeys: 1 }),
  );
  const property = fc.property(change, (fields) => {
    const entry = { ...valid, ...fields };
    const found = read(fileOf(entry));
    if (found) expect(found.buffer).toEqual(data.buffer.slice(...entry.data_offsets));
    if (found) expect(found).toHaveLength(6);
  });
  fc.assert(property, runs);
});

it('a file that is cut short or has a wrong byte gives a whole tensor, or is refused', () => {
  const whole = fileOf(valid);
  const place = fc.nat(whole.length - 1);
  const property = fc.property(
    place,
    fc.nat(255),
    fc.option(place, { freq: 2 }),
    (at, byte, end) => {
      const found = read(Buffer.from(whole.with(at, byte).subarray(0, end ?? whole.length)));
      expect(found?.length ?? 6).toBe(6);
    },
  );
  fc.assert(property, runs);
});
