// Reads the blocks that native/engine/encoder.cpp writes. docs/tracing.md states the format.
import {
  type BlasCallRecord,
  type BlasWork,
  type CallBase,
  type Counters,
  copyDirections,
  counterNames,
  type Dimensions,
  type HipCallRecord,
  type OperationRecord,
} from '../records.js';
import { Cursor } from './cursor.js';

/** A block starts with its size and its thread's id. */
export const BLOCK_HEADER_BYTES = 8;

/** The operations of `hip_ops`, by code. */
export const operationKinds = ['kernel', 'copy', 'fill', 'host', 'blas'] as const;

/** The operations of `roctx`, by code. */
export const annotationNames = [
  'roctxMark',
  'roctxRangePush',
  'roctxRangePop',
  'roctxRangeStart',
  'roctxRangeStop',
] as const;

/** One call of roctx. */
export interface Annotation {
  domain: 'roctx';
  name: (typeof annotationNames)[number];
  threadId: number;
  beginNs: number;
  endNs: number;
  /** Empty for a pop or a stop. */
  message: string;
  /** Of a push or a pop. */
  depth: number;
  /** Of a start or a stop, and of a pop after which the range goes on; otherwise 0. */
  rangeId: number;
}

/** What a block holds: records, but with the two ends of a range apart. */
export type Entry = HipCallRecord | BlasCallRecord | OperationRecord | Annotation;

const [HIP_API, HIP_OPS, ROCTX, BLAS, HIP_SIGNATURE, BLAS_SIGNATURE] = [0, 1, 2, 3, 4, 5];
const HAS_EXTERNAL_ID = 1;
const QUEUED = 2;

type Reader = (cursor: Cursor) => number | string | Dimensions;

interface HipSignature {
  name: string;
  parameters: [name: string, read: Reader][];
}

/** Reads the rest of a call that has one BLAS signature. */
type WorkReader = (cursor: Cursor) => BlasWork & { name: string };

function dimensions(cursor: Cursor): Dimensions {
  return { x: cursor.u32(), y: cursor.u32(), z: cursor.u32() };
}

/** By `RocjsApiParameterKind`. */
const argumentReaders: Reader[] = [
  (cursor) => cursor.i64(),
  (cursor) => cursor.u64(),
  (cursor) => cursor.f64(),
  (cursor) => cursor.pointer(),
  (cursor) => cursor.pointer(),
  (cursor) => cursor.text(),
  dimensions,
];

function known<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new RangeError(`a record has an unknown ${what}`);
  return value;
}

function hipSignature(cursor: Cursor): HipSignature {
  const name = cursor.text();
  const parameters: HipSignature['parameters'] = Array.from({ length: cursor.u8() }, () => [
    cursor.text(),
    known(argumentReaders[cursor.u8()], 'kind of parameter'),
  ]);
  return { name, parameters };
}

function counters(cursor: Cursor): { counters: Counters } | undefined {
  const mask = cursor.u8();
  if (mask === 0) return undefined;
  const present = counterNames.filter((_, bit) => (mask >> bit) & 1);
  return { counters: Object.fromEntries(present.map((name) => [name, cursor.u64()])) };
}

function blasSignature(cursor: Cursor): WorkReader {
  const [name, library, type, names] = [cursor.text(), cursor.text(), cursor.text(), cursor.text()];
  const keys = names ? names.split(' ') : [];
  const letters = cursor.u8();
  return (call) => {
    const [batchCount, flops, bytes] = [call.number(), call.number(), call.number()];
    const shape: BlasWork['shape'] = {};
    for (const [i, key] of keys.entries()) {
      const value = call.number();
      shape[key] = (letters >> i) & 1 ? String.fromCharCode(value) : value;
    }
    return { name, library, type, shape, batchCount, flops, bytes };
  };
}

function operation(
  code: number,
  head: CallBase,
  cursor: Cursor,
  blasWork: WorkReader,
): OperationRecord {
  const kind = known(operationKinds[code], 'kind of operation');
  const base = Object.assign(head, {
    domain: 'hip_ops' as const,
    submitNs: cursor.u64(),
    stream: cursor.u64(),
    device: cursor.i32(),
    bytes: cursor.u64(),
    ...counters(cursor),
  });
  switch (kind) {
    case 'kernel': {
      const [name, grid, block] = [cursor.text(), dimensions(cursor), dimensions(cursor)];
      return Object.assign(base, { kind, name, grid, block, sharedBytes: cursor.u32() });
    }
    case 'copy': {
      const direction = known(copyDirections[cursor.u8()], 'direction');
      return Object.assign(base, { kind, name: `Copy${direction}`, direction });
    }
    case 'fill':
      return Object.assign(base, { kind, name: 'FillBuffer' });
    case 'host':
      return Object.assign(base, { kind, name: 'HostFunction' });
    case 'blas':
      return Object.assign(base, { kind }, blasWork(cursor));
  }
}

function annotation(code: number, head: CallBase, cursor: Cursor): Annotation {
  const { threadId, beginNs, endNs, correlationId: rangeId } = head;
  const name = known(annotationNames[code], 'roctx function');
  const [depth, message] = [cursor.u32(), cursor.text()];
  return { domain: 'roctx', name, threadId, beginNs, endNs, message, depth, rangeId };
}

/** Decodes the blocks of one process. Those of a thread must come in order. */
export class Decoder {
  readonly #hipSignatures = new Map<number, HipSignature>();
  readonly #blasSignatures = new Map<number, WorkReader>();
  readonly #blasWork: WorkReader = (cursor) =>
    known(this.#blasSignatures.get(cursor.u16()), 'BLAS function')(cursor);

  /** The entries of a block, as far as it goes. Throws a RangeError where it is damaged. */
  *entries(block: Buffer): Generator<Entry> {
    const threadId = block.readUInt32LE(4);
    for (let at = BLOCK_HEADER_BYTES; at + 4 <= block.length; ) {
      const size = block.readUInt32LE(at);
      if (size === 0 || at + size > block.length) return;
      const entry = this.#entry(threadId, new Cursor(block, at + 4, at + size));
      if (entry) yield entry;
      at += size;
    }
  }

  #entry(threadId: number, cursor: Cursor): Entry | undefined {
    const [type, flags, code] = [cursor.u8(), cursor.u8(), cursor.u16()];
    const [correlationId, beginNs, endNs] = [cursor.u64(), cursor.u64(), cursor.u64()];
    const head: CallBase = { name: '', threadId, beginNs, endNs, correlationId };
    if (flags & HAS_EXTERNAL_ID) head.externalId = cursor.u64();
    switch (type) {
      case HIP_API:
        return this.#hipCall(code, head, cursor);
      case HIP_OPS:
        return operation(code, head, cursor, this.#blasWork);
      case ROCTX:
        return annotation(code, head, cursor);
      case BLAS: {
        const call = { domain: 'blas' as const, queued: (flags & QUEUED) !== 0 };
        return Object.assign(head, call, counters(cursor), this.#blasWork(cursor));
      }
      case HIP_SIGNATURE:
        this.#hipSignatures.set(code, hipSignature(cursor));
        return undefined;
      case BLAS_SIGNATURE:
        this.#blasSignatures.set(code, blasSignature(cursor));
        return undefined;
      default:
        // A later writer of the same version may add types.
        return undefined;
    }
  }

  #hipCall(code: number, head: CallBase, cursor: Cursor): HipCallRecord {
    const { name, parameters } = known(this.#hipSignatures.get(code), 'HIP function');
    const status = cursor.i32();
    const args: HipCallRecord['args'] = {};
    for (const [key, read] of parameters) args[key] = read(cursor);
    return Object.assign(head, { domain: 'hip_api' as const, name, status, args });
  }
}
