// A safetensors file: the header's length in 8 bytes, a JSON header, and the tensors' bytes.
import { readFileSync } from 'node:fs';
import { parseObject } from './files.js';

/** Gives the elements of a tensor, which must have this shape. */
export type Tensors = (name: string, ...shape: number[]) => Float32Array;

interface Entry {
  dtype?: unknown;
  shape?: unknown;
  data_offsets?: [begin: number, end: number];
}

/** Opens a file of f32 tensors. Their names may start with `bert.`, as a task model's do. */
export function readSafetensors(file: string): Tensors {
  const bytes = readFileSync(file);
  if (bytes.length < 9) throw new Error(`it is truncated, at ${bytes.length} bytes`);
  if (bytes.toString('latin1', 8, 9) !== '{') {
    const isPointer = bytes.toString('latin1', 0, 64).includes('git-lfs');
    throw new Error(isPointer ? 'it is a pointer; run git lfs pull' : 'it is not safetensors');
  }
  const start = 8 + Number(bytes.readBigUInt64LE());
  if (start > bytes.length) throw new Error('it is truncated, inside its header');
  const header = parseObject(bytes.toString('utf8', 8, start));

  return (name, ...shape) => {
    const entry = (header[name] ?? header[`bert.${name}`]) as Entry | undefined;
    if (!entry) throw new Error(`it has no tensor ${name}`);
    if (entry.dtype !== 'F32')
      throw new Error(`${name} must be F32, got ${JSON.stringify(entry.dtype)}`);
    const [expected, found] = [shape, entry.shape].map((sizes) => JSON.stringify(sizes));
    if (found !== expected) {
      throw new Error(`${name} must have the configured shape ${expected}, got ${found}`);
    }
    const size = shape.reduce((product, extent) => product * extent, 4);
    const begin = entry.data_offsets?.[0] ?? -1;
    if (!Number.isInteger(begin) || begin < 0 || entry.data_offsets?.[1] !== begin + size) {
      throw new Error(`the data_offsets of ${name} must span ${size} bytes`);
    }
    if (start + begin + size > bytes.length) throw new Error(`it is truncated, and lacks ${name}`);
    // A copy is aligned, and lets the file's memory go.
    return new Float32Array(
      new Uint8Array(bytes.subarray(start + begin, start + begin + size)).buffer,
    );
  };
}
