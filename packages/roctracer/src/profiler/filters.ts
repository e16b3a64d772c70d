// What each kind of filter selects, and what it adds to the records.
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { EVERY_OPERATION } from '../addon.js';
import { checkList, checkObject, domainCode } from '../arguments.js';
import { availableCounters, counterMask } from '../counters.js';
import { badArgument } from '../errors.js';
import { nameOf, nativeCode } from '../operations.js';
import type { CounterName, Dimensions, Domain, TraceRecord } from '../records.js';

/** What a filter collects: calls and operations by domain, the times of work, or its counters. */
export type FilterKind = 'api_trace' | 'dispatch_timestamps_collection' | 'counters_collection';

/** Narrows a filter. */
export interface FilterProperty {
  /** An API trace keeps only these of HIP's functions. */
  hipFunctions?: readonly string[];
  /** The other filters keep the kernels and BLAS calls whose names contain one of these. */
  kernelNames?: readonly string[];
}

/** A record of a session. `values` has what a counters filter asked for, where it applies. */
export type ProfilerRecord = TraceRecord & { values?: Record<string, number> };

/** A filter, checked. */
export interface Selection {
  readonly kind: FilterKind;
  readonly operations: readonly (readonly [domain: number, operation: number])[];
  readonly counterMask: number;
  refine(records: TraceRecord[]): ProfilerRecord[];
}

const measured: Readonly<Record<CounterName, string>> = {
  cpuTime: 'CPU_TIME_NS',
  pageFaults: 'CPU_PAGE_FAULTS',
  cycles: 'CPU_CYCLES',
  instructions: 'CPU_INSTRUCTIONS',
  cacheReferences: 'CPU_CACHE_REFERENCES',
  cacheMisses: 'CPU_CACHE_MISSES',
  branches: 'CPU_BRANCHES',
  branchMisses: 'CPU_BRANCH_MISSES',
};

type Reading = (record: TraceRecord) => number | undefined;

/** The counters that can be had here, by name. */
function readings(): Map<string, Reading> {
  const { warpSize } = getDeviceProperties(0);
  const volume = ({ x, y, z }: Dimensions) => x * y * z;
  const perGroup = (count: (size: number) => number): Reading => {
    return (record) =>
      'grid' in record ? volume(record.grid) * count(volume(record.block)) : undefined;
  };
  return new Map<string, Reading>([
    ['SQ_WAVES', perGroup((size) => Math.ceil(size / warpSize))],
    ['WORK_ITEMS', perGroup((size) => size)],
    ['WORKGROUPS', perGroup(() => 1)],
    ['FLOPS', (record) => ('flops' in record ? record.flops : undefined)],
    ['BYTES', (record) => ('flops' in record ? record.bytes : undefined)],
    ...availableCounters().map((counter): [string, Reading] => [
      measured[counter],
      (record) => ('counters' in record ? record.counters?.[counter] : undefined),
    ]),
  ]);
}

/** The counters that a `counters_collection` filter can ask for on this machine. */
export function listCounters(): string[] {
  return [...readings().keys()];
}

function apiTrace(fn: string, domains: readonly string[], property: FilterProperty): Selection {
  const { hipFunctions } = property;
  const only = hipFunctions && checkList(fn, 'hipFunctions', hipFunctions);
  const functions = only?.map((name) => nativeCode('hip_api', nameOf(fn, 'hip_api', name)));
  const operations = domains.flatMap((domain) => {
    const code = domainCode(fn, domain as Domain);
    const chosen = (domain === 'hip_api' && functions) || [EVERY_OPERATION];
    return chosen.map((operation) => [code, operation] as const);
  });
  return { kind: 'api_trace', operations, counterMask: 0, refine: (records) => records };
}

function withValues(fn: string, names: readonly string[]): (each: TraceRecord) => ProfilerRecord {
  const known = readings();
  const wanted = names.map((name) => {
    const read = known.get(name);
    if (read) return { name, read };
    const list = [...known.keys()].join(', ');
    throw badArgument(fn, 'a counter', `be available on the CPU device (${list})`, name);
  });
  return (record) => {
    const pairs = wanted.map(({ name, read }) => [name, read(record)] as const);
    const values = pairs.filter((pair): pair is [string, number] => pair[1] !== undefined);
    return Object.assign(record, { values: Object.fromEntries(values) });
  };
}

/** Kernels and the arithmetic of BLAS calls, whether that was queued or not. */
function dispatches(
  fn: string,
  kind: FilterKind,
  names: readonly string[],
  { kernelNames = [''] }: FilterProperty,
): Selection {
  const parts = checkList(fn, 'kernelNames', kernelNames);
  for (const part of parts) {
    if (typeof part !== 'string') throw badArgument(fn, 'a kernel name', 'be a string', part);
  }
  const counts = kind === 'counters_collection';
  const complete = counts ? withValues(fn, names) : (record: TraceRecord) => record;
  const counters = availableCounters().filter((each) => counts && names.includes(measured[each]));
  const isWanted = (record: TraceRecord) =>
    !(record.domain === 'blas' && record.queued) &&
    parts.some((part) => record.name.includes(part));
  const work = domainCode(fn, 'hip_ops');
  return {
    kind,
    operations: [
      [work, nativeCode('hip_ops', 'kernel')],
      [work, nativeCode('hip_ops', 'blas')],
      [domainCode(fn, 'blas'), EVERY_OPERATION],
    ],
    counterMask: counterMask(fn, counters),
    refine: (records) => records.filter(isWanted).map(complete),
  };
}

/** Checks the arguments of `createFilter`. */
export function selectionOf(
  fn: string,
  kind: FilterKind,
  data: readonly string[],
  property: FilterProperty,
): Selection {
  const list = checkList(fn, 'data', data);
  checkObject(fn, 'property', property);
  if (kind === 'api_trace') return apiTrace(fn, list, property);
  if (kind === 'dispatch_timestamps_collection' || kind === 'counters_collection') {
    return dispatches(fn, kind, list, property);
  }
  const kinds = 'api_trace, dispatch_timestamps_collection or counters_collection';
  throw badArgument(fn, 'kind', `be ${kinds}`, kind);
}
