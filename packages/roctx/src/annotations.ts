import { addon, MARK, observed, POP, PUSH, START, STOP } from './addon.js';
import { badArgument } from './errors.js';

const IDS_AT_ONCE = 4096;

/** How many pushed ranges this thread has open. */
let depth = 0;
let nextId = 0;
let endOfIds = 0;

/** An id that no other range of the process has. */
function newId(): number {
  if (nextId === endOfIds) {
    nextId = addon().reserveIds(IDS_AT_ONCE);
    endOfIds = nextId + IDS_AT_ONCE;
  }
  return nextId++;
}

/** Marks an instant on the timeline. */
export function mark(message: string): void {
  if (typeof message !== 'string') throw badArgument('mark', 'message', 'a string', message);
  if (observed()) addon().annotate(MARK, 0, 0, message);
}

/** Opens a range inside those that this thread has open, and returns its depth, from 0. */
export function rangePush(message: string): number {
  if (typeof message !== 'string') throw badArgument('rangePush', 'message', 'a string', message);
  if (observed()) addon().annotate(PUSH, depth, 0, message);
  return depth++;
}

/** Closes this thread's innermost range and returns its depth, or -1 if none is open. */
export function rangePop(): number {
  if (depth === 0) return -1;
  if (observed()) addon().annotate(POP, depth - 1, 0);
  return --depth;
}

/** Opens a range that may overlap others. Any thread may close it, with the id returned. */
export function rangeStart(message: string): number {
  if (typeof message !== 'string') throw badArgument('rangeStart', 'message', 'a string', message);
  const id = newId();
  if (observed()) addon().annotate(START, 0, id, message);
  return id;
}

/** Closes a range that `rangeStart` opened. Does nothing if it is closed already. */
export function rangeStop(id: number): void {
  if (!Number.isSafeInteger(id) || id <= 0) {
    throw badArgument('rangeStop', 'id', 'what rangeStart returned', id);
  }
  if (observed()) addon().annotate(STOP, 0, id);
}

/** Pops ranges until `count` are open. */
export function unwindTo(count: number): void {
  while (depth > count) rangePop();
}

/** Takes the range at `level` off the stack without closing it, and returns its id for that. */
export function detach(level: number): number {
  unwindTo(level + 1);
  const id = newId();
  if (depth > level) {
    if (observed()) addon().annotate(POP, level, id);
    depth = level;
  }
  return id;
}
