import { interop, type TypedArray } from '@rocjs/hip-runtime';

/** As a peer: every other rank, starting with the next. */
export const OTHERS = -1;

/** `Collective` of native/mpi_transport.hpp. */
export const MPI_COLLECTIVES = [
  'broadcast',
  'reduce',
  'allReduce',
  'reduceScatter',
  'allGather',
  'allToAll',
] as const;

/** One rank's end of a transport. Offsets and sizes are in bytes; native/message.hpp has the rest. */
export interface Port {
  readonly rank: number;
  readonly size: number;
  allocate(segment: number, bytes: number): ArrayBuffer;
  /** Also detaches the buffer. */
  release(segment: number, buffer: ArrayBuffer): void;
  /** `operands` is the operand and the expected value. With a tag, the old word comes as mail. */
  put(
    peer: number,
    data: TypedArray,
    segment: number,
    offset: number,
    wordSegment: number,
    wordOffset: number,
    type: number,
    op: number,
    operands: TypedArray,
    tag: number,
  ): void;
  /** The bytes come as mail with the tag. */
  get(peer: number, tag: number, bytes: number, segment: number, offset: number): void;
  post(peer: number, data: TypedArray, tag: number, label: number): void;
  peek(source: number, tag: number): { bytes: number; label: number } | undefined;
  take(source: number, tag: number, into: TypedArray): void;
  /** Tells the other ranks. */
  fail(failure: string): void;
  /** What another rank has told, or ''. */
  failure(): string;
  hasLeft(peer: number): boolean;
  rings(): number;
  /** Spins briefly for a ring. If none comes, asks for the listener's call and returns true. */
  spinOrArm(seen: number): boolean;
  /** False while anything keeps this thread's event loop alive, timers apart. */
  isDeadlocked(seen: number): boolean;
}

export interface MpiPort extends Port {
  /** Blocks. Each array's sizes, one for each rank, add up to its length. */
  collective(
    collective: number,
    input: TypedArray,
    output: TypedArray,
    inputSizes: Int32Array,
    outputSizes: Int32Array,
    type: number,
    op: number,
    root: number,
  ): void;
  finish(status: number): void;
}

interface Addon {
  openJob(size: number): number;
  closeJob(job: number): void;
  joinJob(job: number, rank: number, listener: () => void): Port;
  /** Tells the other ranks. The failure is '' if there is none. */
  leaveJob(job: number, rank: number, failure: string): void;
  joinMpi(libraries: string[], listener: () => void): MpiPort;
  /** In bytes. */
  copyRows(
    target: TypedArray,
    source: TypedArray,
    rows: number,
    width: number,
    targetStride: number,
    sourceStride: number,
  ): void;
  reduce(total: TypedArray, term: TypedArray, type: number, op: number): void;
  /** `RowSums` of native/arithmetic.hpp. */
  sumRows(
    output: Float32Array,
    outputStride: number,
    table: Float32Array,
    width: number,
    indices: Int32Array,
    offsets: Int32Array,
    weights: Float32Array,
  ): void;
}

let loaded: Addon | undefined;

/** The addon, which loads on first use. */
export function addon(): Addon {
  loaded ??= interop.loadAddon<Addon>(
    '@rocjs/collectives',
    new URL('..', import.meta.url),
    'collectives',
  );
  return loaded;
}
