// What the CPU device can truly count for a kernel or a BLAS call.
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { addon } from './addon.js';
import { checkList } from './arguments.js';
import { badArgument } from './errors.js';
import { type CounterName, counterNames, type Dimensions, type TraceRecord } from './records.js';

/** A counter, under the name that sessions and rocprof's input files use. */
export interface Counter {
  readonly name: string;
  readonly description: string;
  /** What must be counted while the work runs. Without one, the value follows from the record. */
  readonly event?: CounterName;
  /** Whether this machine has it. */
  readonly available: boolean;
  /** Its value for a record, where it applies. */
  value(record: TraceRecord): number | undefined;
}

type Reading = Counter['value'];

let knownWaveSize: number | undefined;

function waveSize(): number {
  knownWaveSize ??= getDeviceProperties(0).warpSize;
  return knownWaveSize;
}

const volume = ({ x, y, z }: Dimensions) => x * y * z;

function overGroups(count: (groupSize: number) => number): Reading {
  return (record) =>
    'grid' in record ? volume(record.grid) * count(volume(record.block)) : undefined;
}

function ofBlas(key: 'flops' | 'bytes'): Reading {
  return (record) => ('flops' in record ? record[key] : undefined);
}

const ofTheWork: readonly [name: string, description: string, value: Reading][] = [
  [
    'SQ_WAVES',
    "A kernel's waves, full or not.",
    overGroups((size) => Math.ceil(size / waveSize())),
  ],
  ['WAVE_SIZE', 'The work-items in a full wave.', (r) => ('grid' in r ? waveSize() : undefined)],
  ['WORK_ITEMS', "A kernel's work-items.", overGroups((size) => size)],
  ['WORKGROUPS', "A kernel's workgroups.", overGroups(() => 1)],
  ['FLOPS', "The flops of a BLAS call's formula.", ofBlas('flops')],
  ['BYTES', "The bytes of a BLAS call's operands.", ofBlas('bytes')],
  ['DURATION_NS', 'The time from begin to end.', ({ beginNs, endNs }) => endNs - beginNs],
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

/** The events that this processor and kernel let the process count. */
export function availableCounters(): CounterName[] {
  const mask = addon().availableCounters();
  return counterNames.filter((_, bit) => (mask >> bit) & 1);
}

function checked(read: Reading): Reading {
  return (record) => {
    try {
      return read(record);
    } catch {
      throw badArgument('value', 'record', 'be a trace record', record);
    }
  };
}

/** Every counter of the CPU device, with those that only other machines have. */
export function deviceCounters(): Counter[] {
  const available = availableCounters();
  return [
    ...ofTheWork.map(([name, description, value]) => ({
      name,
      description,
      available: true,
      value: checked(value),
    })),
    ...counterNames.map((event): Counter => {
      const [name, what] = ofTheProcessor[event];
      return {
        name,
        description: `${what}, summed over the threads that did the work.`,
        event,
        available: available.includes(event),
        value: checked((record) => ('counters' in record ? record.counters?.[event] : undefined)),
      };
    }),
  ];
}

/** A bit for each of the events, all of which must be available. */
export function counterMask(fn: string, counters: readonly CounterName[]): number {
  let mask = 0;
  for (const counter of checkList(fn, 'counters', counters)) {
    const available = availableCounters();
    if (!available.includes(counter)) {
      throw badArgument(fn, 'a counter', `be available here (${available.join(', ')})`, counter);
    }
    mask |= 1 << counterNames.indexOf(counter);
  }
  return mask;
}
