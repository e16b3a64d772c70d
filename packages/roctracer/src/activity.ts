// Pools, and what is recorded in them.
import { addon, EVERY_OPERATION } from './addon.js';
import { checkFunction, checkInteger, checkObject, domainCode } from './arguments.js';
import { Collector } from './collector.js';
import { badArgument, RoctracerError } from './errors.js';
import { annotationNames } from './format/decoder.js';
import { nameOf, nativeCode, type Op } from './operations.js';
import { type Domain, domains, type TraceRecord } from './records.js';
import { runCallback } from './user-code.js';

/** How a pool hands over its records. */
export interface PoolProperties {
  /** Gets each thread's records, in the order they ended, on the thread that opened the pool. */
  bufferCallback: (records: TraceRecord[]) => void;
  /** Bytes that a thread records between callbacks, kept within 1 KiB to 4 MiB. Default: 64 KiB. */
  bufferSize?: number;
}

/** Collects records from all the threads of the process. Disposing of it closes it. */
export interface Pool extends Disposable {
  /** Records that were lost, because the callback fell behind and no file could hold them. */
  readonly dropped: number;
}

const DEFAULT_BUFFER_SIZE = 64 << 10;

/** This thread's open pools. */
const collectors = new Map<Pool, Collector>();
let current: Pool | undefined;

function collectorOf(fn: string, pool: Pool | undefined = current): Collector {
  if (pool === undefined) throw new RoctracerError('uninit', `${fn}: no pool is open`);
  const collector = collectors.get(pool);
  if (!collector) throw badArgument(fn, 'pool', 'be an open pool', pool);
  return collector;
}

/** Opens a pool. It becomes this thread's default pool if there is none. */
export function openPool(properties: PoolProperties): Pool {
  const fn = 'openPool';
  const given = checkObject(fn, 'properties', properties);
  const callback = checkFunction(fn, 'bufferCallback', given.bufferCallback);
  const size = checkInteger(fn, 'bufferSize', given.bufferSize ?? DEFAULT_BUFFER_SIZE, 1);
  const collector = new Collector(fn, size, true, (records) => runCallback(callback, records));
  const pool: Pool = {
    get dropped() {
      return collector.dropped;
    },
    [Symbol.dispose]() {
      if (collector.isOpen) closePool(pool);
    },
  };
  collectors.set(pool, collector);
  current ??= pool;
  return pool;
}

/** Ends a pool's recording and delivers the rest, with the ranges that are still open. */
export function closePool(pool: Pool | undefined = current): void {
  if (pool === undefined) return;
  const collector = collectorOf('closePool', pool);
  collectors.delete(pool);
  if (pool === current) current = undefined;
  collector.close();
}

/** Returns the pool that is meant where none is given, and then makes `pool` that one. */
export function defaultPool(pool?: Pool): Pool | undefined {
  const before = current;
  if (pool !== undefined) collectorOf('defaultPool', pool);
  current = pool ?? current;
  return before;
}

/** Delivers every record that is complete, of all threads, before it returns. */
export function flushActivity(pool: Pool | undefined = current): void {
  if (pool !== undefined) collectorOf('flushActivity', pool).flush();
}

function operationsOf(fn: string, domain: Domain, op: Op): number[] {
  const name = nameOf(fn, domain, op);
  // A range's record needs both its ends, and a range that was pushed may be stopped.
  const isRange = (each: string) => each.startsWith('roctxRange');
  const names = isRange(name) ? annotationNames.filter(isRange) : [name];
  return names.map((each) => nativeCode(domain, each));
}

/** Sends the records of operations to one of this thread's pools, or to none. */
function route(domain: number, operations: number[], to?: Collector): void {
  for (const each of collectors.values()) {
    for (const operation of operations) addon().subscribe(each.id, domain, operation, each === to);
  }
}

/** Records one operation of a domain. Any of roctx's range functions stands for all four. */
export function enableOpActivity(domain: Domain, op: Op, pool?: Pool): void {
  const fn = 'enableOpActivity';
  route(domainCode(fn, domain), operationsOf(fn, domain, op), collectorOf(fn, pool));
}

/** Records all of a domain. */
export function enableDomainActivity(domain: Domain, pool?: Pool): void {
  const fn = 'enableDomainActivity';
  route(domainCode(fn, domain), [EVERY_OPERATION], collectorOf(fn, pool));
}

/** Records all of every domain. */
export function enableActivity(pool?: Pool): void {
  const to = collectorOf('enableActivity', pool);
  for (const domain of domains.keys()) route(domain, [EVERY_OPERATION], to);
}

/** Stops recording one operation. */
export function disableOpActivity(domain: Domain, op: Op): void {
  const fn = 'disableOpActivity';
  route(domainCode(fn, domain), operationsOf(fn, domain, op));
}

/** Stops recording a domain. */
export function disableDomainActivity(domain: Domain): void {
  route(domainCode('disableDomainActivity', domain), [EVERY_OPERATION]);
}

/** Stops recording into this thread's pools. */
export function disableActivity(): void {
  for (const domain of domains.keys()) route(domain, [EVERY_OPERATION]);
}
