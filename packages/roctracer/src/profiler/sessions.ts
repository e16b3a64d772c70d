// The sessions of ROCProfiler's API. Each filter that has a buffer is a pool.
import { addon } from '../addon.js';
import { checkFunction, checkInteger } from '../arguments.js';
import { Collector } from '../collector.js';
import { badArgument, RoctracerError } from '../errors.js';
import { runCallback } from '../user-code.js';
import {
  type FilterKind,
  type FilterProperty,
  type ProfilerRecord,
  type Selection,
  selectionOf,
} from './filters.js';

/** Gets a buffer's records, with the ids of its session and of itself. */
export type BufferCallback = (records: ProfilerRecord[], session: number, buffer: number) => void;

interface Filter {
  readonly selection: Selection;
  buffer?: number;
  collector?: Collector;
}

interface Session {
  readonly filters: Map<number, Filter>;
  readonly buffers: Map<number, { callback: BufferCallback; size: number }>;
  active: boolean;
}

/** This thread's, between `initialize` and `finalize`. */
let sessions: Map<number, Session> | undefined;
let nextId = 1;

function allSessions(fn: string): Map<number, Session> {
  if (!sessions) throw new RoctracerError('uninit', `${fn}: call initialize first`);
  return sessions;
}

function find<T>(fn: string, what: string, among: Map<number, T>, id: number): T {
  const found = among.get(id);
  if (!found) throw badArgument(fn, what, `be the id of a ${what} that exists`, id);
  return found;
}

function sessionOf(fn: string, id: number): Session {
  return find(fn, 'session', allSessions(fn), id);
}

function idleSession(fn: string, id: number): Session {
  const session = sessionOf(fn, id);
  if (session.active) throw new RoctracerError('error', `${fn}: the session is active`);
  return session;
}

function add<T>(among: Map<number, T>, value: T): number {
  among.set(nextId, value);
  return nextId++;
}

function setActive(session: Session, active: boolean): void {
  session.active = active;
  for (const { collector } of session.filters.values()) {
    if (collector) addon().setPoolRunning(collector.id, active);
  }
}

/** Readies this thread for sessions. */
export function initialize(): void {
  if (sessions) throw new RoctracerError('error', 'initialize: it has been called already');
  addon();
  sessions = new Map();
}

/** Destroys the sessions that are left. */
export function finalize(): void {
  for (const id of allSessions('finalize').keys()) destroySession(id);
  sessions = undefined;
}

/** Makes a session, which sees all threads, and returns its id. Kernels are never replayed. */
export function createSession(replayMode: 'none' = 'none'): number {
  const fn = 'createSession';
  if (replayMode !== 'none') throw badArgument(fn, 'replayMode', "be 'none'", replayMode);
  return add(allSessions(fn), { filters: new Map(), buffers: new Map(), active: false });
}

/** Ends a session for good, and delivers what its buffers still hold. */
export function destroySession(session: number): void {
  const { filters } = sessionOf('destroySession', session);
  sessions?.delete(session);
  for (const { collector } of filters.values()) collector?.close();
}

/** Gives a session a buffer of `size` bytes for each thread, and returns its id. */
export function createBuffer(session: number, callback: BufferCallback, size = 64 << 10): number {
  const fn = 'createBuffer';
  return add(sessionOf(fn, session).buffers, {
    callback: checkFunction(fn, 'callback', callback),
    size: checkInteger(fn, 'size', size, 1),
  });
}

/**
 * Says what a session collects, and returns the filter's id. `data` has the domains of an API
 * trace, or the names of counters. A filter replaces the session's earlier one of its kind.
 */
export function createFilter(
  session: number,
  kind: FilterKind,
  data: readonly string[] = [],
  property: FilterProperty = {},
): number {
  const selection = selectionOf('createFilter', kind, data, property);
  const { filters } = idleSession('createFilter', session);
  for (const [id, filter] of filters) {
    if (filter.selection.kind === kind) destroyFilter(session, id);
  }
  return add(filters, { selection });
}

/** Removes a filter, and delivers what it has collected. */
export function destroyFilter(session: number, filter: number): void {
  const { filters } = idleSession('destroyFilter', session);
  const { collector } = find('destroyFilter', 'filter', filters, filter);
  filters.delete(filter);
  collector?.close();
}

/** Says which buffer gets a filter's records. */
export function setFilterBuffer(session: number, filter: number, buffer: number): void {
  const fn = 'setFilterBuffer';
  const { filters, buffers } = idleSession(fn, session);
  const { selection, collector: before } = find(fn, 'filter', filters, filter);
  const { callback, size } = find(fn, 'buffer', buffers, buffer);
  const collector = new Collector(fn, size, false, (records) => {
    const kept = selection.refine(records);
    if (kept.length > 0) runCallback(callback, kept, session, buffer);
  });
  addon().setPoolRunning(collector.id, false);
  addon().wantCounters(collector.id, selection.counterMask);
  for (const [domain, op] of selection.operations)
    addon().subscribe(collector.id, domain, op, true);
  filters.set(filter, { selection, buffer, collector });
  before?.close();
}

/** Begins collecting. Every filter must have a buffer. */
export function startSession(session: number): void {
  const idle = idleSession('startSession', session);
  for (const [id, { collector }] of idle.filters) {
    if (!collector) throw new RoctracerError('error', `startSession: filter ${id} has no buffer`);
  }
  setActive(idle, true);
}

/** Stops collecting, until it is started again. Work that was submitted is still recorded. */
export function terminateSession(session: number): void {
  const found = sessionOf('terminateSession', session);
  if (!found.active) throw new RoctracerError('error', 'terminateSession: it is not active');
  setActive(found, false);
}

/** Delivers every record of a buffer that is complete. */
export function flushData(session: number, buffer: number): void {
  const { filters, buffers } = sessionOf('flushData', session);
  find('flushData', 'buffer', buffers, buffer);
  for (const filter of filters.values()) {
    if (filter.buffer === buffer) filter.collector?.flush();
  }
}
