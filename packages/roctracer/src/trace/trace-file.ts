// Reads what native/file/trace_file_linux.cpp writes.
import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { checkPath } from '../arguments.js';
import { RoctracerError, withFiles } from '../errors.js';
import { Assembler } from '../format/assembler.js';
import { Cursor } from '../format/cursor.js';
import { BLOCK_HEADER_BYTES } from '../format/decoder.js';
import type { TraceRecord } from '../records.js';

const MAGIC = 'ROCJSTRC';
const VERSION = 1;
const FIXED_HEADER_BYTES = 60;
const EXTENSION = '.rocjstrace';

/** What one process has recorded. */
export interface TraceFile {
  readonly path: string;
  readonly processId: number;
  readonly parentId: number;
  /** The program and its arguments. */
  readonly command: readonly string[];
  /** When the process first used one of the libraries, on the records' clock. */
  readonly startNs: number;
  /** The same moment in milliseconds since 1970. */
  readonly startTime: number;
  /** How many records could not be written, as on a full disk. */
  readonly dropped: number;
  /** Whether the end of the file has been cut off. What is left can be read. */
  readonly truncated: boolean;
  /** Reads the file afresh, a block at a time. A thread's records come in the order they ended. */
  records(): Generator<TraceRecord>;
}

/** As many of the bytes as the file has. */
function readAt(file: number, position: number, count: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(count, fstatSync(file).size - position)));
  return bytes.subarray(0, bytes.length && readSync(file, bytes, 0, bytes.length, position));
}

function* readRecords(path: string, start: number): Generator<TraceRecord> {
  const file = withFiles('records', () => openSync(path, 'r'));
  const assembler = new Assembler();
  let position = start;
  try {
    for (;;) {
      const header = readAt(file, position, BLOCK_HEADER_BYTES);
      const size = header.length < BLOCK_HEADER_BYTES ? 0 : header.readUInt32LE(0);
      if (size === 0) break;
      yield* assembler.records(readAt(file, position, size));
      position += size;
    }
  } catch (cause) {
    const problem = `cannot read the block at byte ${position}: ${(cause as Error).message}`;
    throw new RoctracerError('error', `${path}: ${problem}`, { cause });
  } finally {
    closeSync(file);
  }
  yield* assembler.unclosed();
}

/** `undefined` if the file ends inside its header, and so has no records. */
function readHeader(path: string, file: number): TraceFile | undefined {
  const fixed = readAt(file, 0, FIXED_HEADER_BYTES);
  if (!MAGIC.startsWith(fixed.toString('latin1', 0, MAGIC.length))) {
    throw new RoctracerError('error', `${path} is not a trace file`);
  }
  if (fixed.length < FIXED_HEADER_BYTES) return undefined;
  const cursor = new Cursor(fixed, MAGIC.length, fixed.length);
  const version = cursor.u32();
  if (version !== VERSION) {
    const message = `${path} has version ${version}, and this reader knows version ${VERSION}`;
    throw new RoctracerError('error', message);
  }
  const firstBlock = cursor.u32();
  return {
    path,
    processId: cursor.u32(),
    parentId: cursor.u32(),
    startNs: cursor.u64(),
    startTime: cursor.u64() / 1e6,
    dropped: cursor.u64(),
    truncated: cursor.u64() > fstatSync(file).size,
    command: readAt(file, fixed.length, cursor.u32()).toString().replace(/\0+$/, '').split('\0'),
    records: () => readRecords(path, firstBlock),
  };
}

function open(path: string): TraceFile | undefined {
  const file = openSync(path, 'r');
  try {
    return readHeader(path, file);
  } finally {
    closeSync(file);
  }
}

/** Opens one process's trace file. The process may still be writing it. */
export function openTrace(path: string): TraceFile {
  const trace = withFiles('openTrace', () => open(checkPath('openTrace', 'path', path)));
  if (!trace) throw new RoctracerError('error', `${path} ends inside its header`);
  return trace;
}

/** Opens the trace files in a folder, in the order in which their processes began. */
export function openTraces(directory: string): TraceFile[] {
  return withFiles('openTraces', () =>
    readdirSync(checkPath('openTraces', 'directory', directory))
      .filter((name) => name.endsWith(EXTENSION))
      .flatMap((name) => open(join(directory, name)) ?? [])
      .sort((a, b) => a.startNs - b.startNs),
  );
}
