// What a run measures, as it is saved.
import type { Outcome } from './contest.js';
import type { Identity, Setting } from './library.js';

/** One case's figures in one setting. */
export interface Row extends Outcome {
  class: string;
  name: string;
  flops: number;
  bytes: number;
}

export interface Results {
  version: 1;
  cpu: string;
  cores: number;
  libraries: Record<string, Omit<Identity, 'threads'>>;
  rows: Row[];
}

/** `2 threads`, or `1 thread, avx2`. */
export function settingName({ threads, isa }: Setting): string {
  return `${threads} thread${threads === 1 ? '' : 's'}${isa ? `, ${isa}` : ''}`;
}
