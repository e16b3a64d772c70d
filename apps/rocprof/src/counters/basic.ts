// What the CPU device can truly count for a dispatch. Where it cannot, the value is NaN.
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { availableCounters, type CounterName, type TraceRecord } from '@rocjs/roctracer';
import { blasWorkOf, launchOf } from '../trace/details.js';
import type { Formula } from './expression.js';

export interface BasicCounter {
  name: string;
  description: string;
  value: Formula<TraceRecord>;
  /** What the tracer must be asked to count. */
  event?: CounterName;
}

let knownWaveSize: number | undefined;

export function waveSize(): number {
  knownWaveSize ??= getDeviceProperties(0).warpSize;
  return knownWaveSize;
}

function counter(
  name: string,
  description: string,
  value: (record: TraceRecord) => number | undefined,
): BasicCounter {
  return { name, description, value: (record) => value(record) ?? Number.NaN };
}

function waves(record: TraceRecord): number | undefined {
  const launch = launchOf(record);
  return launch && launch.workgroups * Math.ceil(launch.workgroupSize / waveSize());
}

const ofTheWork = [
  counter('SQ_WAVES', "A kernel's waves, full or not.", waves),
  counter('WAVE_SIZE', 'The work-items in a full wave.', waveSize),
  counter('WORK_ITEMS', "A kernel's work-items.", (record) => launchOf(record)?.workItems),
  counter('WORKGROUPS', "A kernel's workgroups.", (record) => launchOf(record)?.workgroups),
  counter('FLOPS', "The flops of a BLAS call's formula.", (record) => blasWorkOf(record)?.flops),
  counter('BYTES', "The bytes of a BLAS call's operands.", (record) => blasWorkOf(record)?.bytes),
  counter('DURATION_NS', 'The time from begin to end.', ({ beginNs, endNs }) => endNs - beginNs),
];

const ofTheProcessor: Readonly<Record<CounterName, [name: string, what: string]>> = {
  cpuTime: ['CPU_TIME_NS', 'Processor time'],
  pageFaults: ['CPU_PAGE_FAULTS', 'Page faults'],
  cycles: ['CPU_CYCLES', 'Processor cycles'],
  instructions: ['CPU_INSTRUCTIONS', 'Instructions retired'],
  cacheReferences: ['CPU_CACHE_REFERENCES', 'Accesses to the last-level cache'],
  cacheMisses: ['CPU_CACHE_MISSES', 'Misses in the last-level cache'],
  branches: ['CPU_BRANCHES', 'Branches'],
  branchMisses: ['CPU_BRANCH_MISSES', 'Mispredicted branches'],
};

/** The counters of this machine. */
export function basicCounters(): BasicCounter[] {
  const events = availableCounters().map((event) => {
    const [name, what] = ofTheProcessor[event];
    const read = (record: TraceRecord) =>
      'counters' in record ? record.counters?.[event] : undefined;
    return { ...counter(name, `${what}, summed over the threads that did the work.`, read), event };
  });
  return [...ofTheWork, ...events];
}

/** Whether this is the name of a counter that some other machine may have. */
export function isProcessorEvent(name: string): boolean {
  return Object.values(ofTheProcessor).some(([known]) => known === name);
}
