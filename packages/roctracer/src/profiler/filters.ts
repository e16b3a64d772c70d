// What each kind of filter selects, and what it adds to the records.
import { EVERY_OPERATION } from '../addon.js';
import { checkList, checkObject, domainCode } from '../arguments.js';
import { type Counter, counterMask, deviceCounters } from '../counters.js';
import { badArgument } from '../errors.js';
import { nameOf, nativeCode } from '../operations.js';
import type { Domain, TraceRecord } from '../records.js';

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

/** The counters that a `counters_collection` filter can ask for on this machine. */
export function listCounters(): string[] {
  return deviceCounters().flatMap(({ name, available }) => (available ? [name] : []));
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

function counterNamed(fn: string, name: string): Counter {
  const found = deviceCounters().find((counter) => counter.available && counter.name === name);
  if (found) return found;
  const list = listCounters().join(', ');
  throw badArgument(fn, 'a counter', `be available on the CPU device (${list})`, name);
}

function withValues(record: TraceRecord, counters: readonly Counter[]): ProfilerRecord {
  const values: Record<string, number> = {};
  for (const counter of counters) {
    const value = counter.value(record);
    if (value !== undefined) values[counter.name] = value;
  }
  return Object.assign(record, { values });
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
  const counters = counts ? names.map((name) => counterNamed(fn, name)) : [];
  const complete = (record: TraceRecord) => (counts ? withValues(record, counters) : record);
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
    counterMask: counterMask(
      fn,
      counters.flatMap(({ event }) => event ?? []),
    ),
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
