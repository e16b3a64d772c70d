// What the report's writer hands to the script in its page. Times are ns from the first event.

/** The families of events, each with a colour of its own. */
export const families = ['roctx', 'API call', 'BLAS', 'kernel', 'copy', 'host function'] as const;

export type Family = (typeof families)[number];

/** A name, with the shape or the size that goes with it. */
export type Label = [family: Family, name: string, detail: string];

/**
 * Events come in blocks, in order of beginning, each of them gzipped and then in base64. A block
 * of labels is JSON. A block of events is doubles, one whole column after another.
 */
export const columns = ['track', 'row', 'sincePrevious', 'duration', 'label'] as const;

/** The calls of one name. */
export interface CallTotals {
  family: Family;
  name: string;
  calls: number;
  total: number;
  /** The part of the total that went to events inside these. */
  nested: number;
  longest: number;
}

/** The BLAS calls of one routine, shape and type, and their sums. */
export interface RooflinePoint {
  name: string;
  detail: string;
  calls: number;
  total: number;
  flops: number;
  bytes: number;
  /** The GFLOPS of the slowest call and of the quickest. */
  slowest: number;
  quickest: number;
  /** The name of the peak that bounds it, if one was measured for its type. */
  peak?: string;
}

/** The limits of the machine, as measured. */
export interface Roofs {
  /** GFLOPS, by element type. */
  peaks: Record<string, number>;
  /** GB/s from main memory. */
  bandwidth: number;
  threads: number;
}

export interface Summary {
  command: string;
  machine: string;
  duration: number;
  events: number;
  processes: number;
  /** The time in BLAS calls, summed over threads. */
  inBlas: number;
  notes: string[];
  /** In the order of their numbers. They are shown in the order of `rank`. */
  tracks: { name: string; detail: string; rank: number }[];
  calls: CallTotals[];
  /** How many names `calls` was cut from. */
  names: number;
  roofline?: { roofs: Roofs; points: RooflinePoint[] };
}
