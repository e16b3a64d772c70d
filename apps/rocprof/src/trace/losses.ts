import type { Trace } from './event.js';

/** A sentence for each way in which the traces are incomplete. */
export function losses(traces: readonly Trace[]): string[] {
  return traces.flatMap(({ processId, dropped, truncated }) => [
    ...(dropped > 0 ? [`process ${processId} could not write ${dropped} of its records`] : []),
    ...(truncated ? [`the trace of process ${processId} is cut short`] : []),
  ]);
}
