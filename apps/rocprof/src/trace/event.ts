// A record of the tracer, with what is known of it once the whole trace has been read.
import type { TraceFile, TraceRecord } from '@rocjs/roctracer';

/** The records of one process. */
export type Trace = Pick<TraceFile, 'processId' | 'command' | 'records' | 'dropped' | 'truncated'>;

/**
 * `blas` is a BLAS call's arithmetic, wherever it ran, and `blas_call` is the call that queued it.
 * `copy` includes fills, and `host` is a host function on a stream.
 */
export const kinds = [
  'range',
  'mark',
  'hip_api',
  'blas_call',
  'blas',
  'kernel',
  'copy',
  'host',
] as const;

export type Kind = (typeof kinds)[number];

export const markers: readonly Kind[] = ['range', 'mark'];
export const calls: readonly Kind[] = ['hip_api', 'blas_call'];
/** What upstream's tables call a kernel dispatch. On a GPU a BLAS call is one too. */
export const dispatches: readonly Kind[] = ['kernel', 'blas'];
export const operations: readonly Kind[] = [...dispatches, 'copy', 'host'];

export interface Dispatch {
  /** Its place among all dispatches, in the order of the calls that made them. */
  index: number;
  /** Its place among those of its stream. */
  queueIndex: number;
  /** The thread that made the call. */
  threadId: number;
  submitNs: number;
}

export interface TraceEvent {
  kind: Kind;
  name: string;
  trace: Trace;
  record: TraceRecord;
  /** Where work ran. A BLAS call that was not queued counts as on device 0 and the null stream. */
  device: number;
  stream: number;
  /** Arrows join a call to its work. A call starts one for each operation, which ends it. */
  flowsOut: readonly number[];
  flowIn?: number;
  /** Only on a kernel or BLAS call that the input file's filters select. */
  dispatch?: Dispatch;
}

/** Takes events in order of beginning, an outer one before those inside it. */
export interface Sink {
  add(event: TraceEvent): void;
  close(): void;
}

export type Filter = (event: TraceEvent) => boolean;

export function ofKind(wanted: readonly Kind[]): Filter {
  return ({ kind }) => wanted.includes(kind);
}

export const isDispatch: Filter = ({ dispatch }) => dispatch !== undefined;

export function kindOf(record: TraceRecord): Kind {
  if (record.domain === 'hip_api') return 'hip_api';
  if (record.domain === 'blas') return record.queued ? 'blas_call' : 'blas';
  return record.kind === 'fill' ? 'copy' : record.kind;
}

export function correlationOf(record: TraceRecord): number {
  return record.domain === 'roctx' ? 0 : record.correlationId;
}
