// What tracing yields. Records are plain objects.

/** What can be traced: HIP's functions, the work that they cause, roctx, and BLAS calls. */
export const domains = ['hip_api', 'hip_ops', 'roctx', 'blas'] as const;

/** One of `domains`. */
export type Domain = (typeof domains)[number];

/** What can be counted during an operation. `cpuTime` is in nanoseconds. */
export const counterNames = [
  'cpuTime',
  'pageFaults',
  'cycles',
  'instructions',
  'cacheReferences',
  'cacheMisses',
  'branches',
  'branchMisses',
] as const;

/** One of `counterNames`. */
export type CounterName = (typeof counterNames)[number];

/** Counts, summed over the threads that did the work. One that could not be read is absent. */
export type Counters = Partial<Record<CounterName, number>>;

/** The extent of a grid or a block. */
export interface Dimensions {
  x: number;
  y: number;
  z: number;
}

/** What every record has. */
export interface RecordBase {
  name: string;
  /** The operating system's id of the thread. */
  threadId: number;
  /** Nanoseconds on the clock of `getTimestamp` and `process.hrtime`, the same in all processes. */
  beginNs: number;
  endNs: number;
}

/** What the record of a call has. */
export interface CallBase extends RecordBase {
  /** Unique in the process. The operations that the call causes have it too. */
  correlationId: number;
  /** The thread's innermost external correlation id, if it had one. */
  externalId?: number;
}

/** A call of a HIP function. */
export interface HipCallRecord extends CallBase {
  domain: 'hip_api';
  /** The `hipError_t` that it returned. */
  status: number;
  /**
   * By their names in C. Pointers are text such as `'0x7f00'`, and where the first argument
   * receives a pointer or a handle, this has what it received. Structures are left out.
   */
  args: Record<string, number | string | Dimensions>;
}

/** What a BLAS call computes. */
export interface BlasWork {
  /** `rocblas`, `rocsolver` or `hipblaslt`. A call of hipblas shows as its backend's. */
  library: string;
  /** The element type of the first operand, such as `f32`. */
  type: string;
  /** The options and sizes, such as `{ transA: 'N', transB: 'T', m: 8, n: 8, k: 8 }`. */
  shape: Record<string, number | string>;
  batchCount: number;
  /** Floating-point operations of the whole batch. */
  flops: number;
  /** What the whole batch must move at least: each operand once, and twice if it is updated. */
  bytes: number;
}

/** A BLAS call. */
export interface BlasCallRecord extends CallBase, BlasWork {
  domain: 'blas';
  /** If so, a `BlasOperationRecord` times the arithmetic. Otherwise this record does. */
  queued: boolean;
  counters?: Counters;
}

/** What the record of an operation has. */
export interface OperationBase extends RecordBase {
  domain: 'hip_ops';
  /** That of the call that submitted it. */
  correlationId: number;
  submitNs: number;
  device: number;
  /** A number that no other stream of the process has, or 0 for a null stream. */
  stream: number;
  bytes: number;
  counters?: Counters;
}

/** A run of a kernel. */
export interface KernelRecord extends OperationBase {
  kind: 'kernel';
  /** In blocks. */
  grid: Dimensions;
  block: Dimensions;
  sharedBytes: number;
}

/** The ways of a copy, in the order of `hipMemcpyKind`. */
export const copyDirections = [
  'HostToHost',
  'HostToDevice',
  'DeviceToHost',
  'DeviceToDevice',
] as const;

/** A copy. */
export interface CopyRecord extends OperationBase {
  kind: 'copy';
  direction: (typeof copyDirections)[number];
}

/** A fill, or a host function that a stream ran. */
export interface PlainOperationRecord extends OperationBase {
  kind: 'fill' | 'host';
}

/** The arithmetic of a BLAS call that was queued. */
export interface BlasOperationRecord extends OperationBase, BlasWork {
  kind: 'blas';
}

/** Work that the device did. */
export type OperationRecord =
  KernelRecord | CopyRecord | PlainOperationRecord | BlasOperationRecord;

/** A roctx mark. Its name is the message, and it ends when it begins. */
export interface MarkRecord extends RecordBase {
  domain: 'roctx';
  kind: 'mark';
}

/** A roctx range. Its name is the message. */
export interface RangeRecord extends RecordBase {
  domain: 'roctx';
  kind: 'range';
  /** Of a pushed range, which nests with the others of its thread. */
  depth?: number;
  /** Of a started range, which may overlap any other. */
  rangeId?: number;
  endThreadId: number;
  /** If not, it was still open when tracing ended, and `endNs` is the last time recorded. */
  closed: boolean;
}

/** Anything that a pool or a trace file holds. `domain` and then `kind` tell which. */
export type TraceRecord =
  HipCallRecord | BlasCallRecord | OperationRecord | MarkRecord | RangeRecord;
