// What device code takes for granted of a GPU, where threads advance together.
import { SUPPORT } from './kernels.js';
import type { Span, Unit } from './unit.js';

const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const BEFORE_STATEMENT = new Set([';', '{', '}', ')', 'else']);

const CLOCKS = ['clock', 'clock64', 'wall_clock64'];

const isAtomic = (word: string) => /^(?:atomic[A-Z]|__hip_atomic_|__atomic_)/.test(word);

/** The variables that a span declares volatile, or as pointers to volatile. */
export function volatileNames(unit: Unit, { start, end }: Span): Set<string> {
  const names = new Set<string>();
  for (let index = start; index < end; index++) {
    if (unit.at(index) !== 'volatile') continue;
    const after = unit.seek(index, ['=', ',', ';', '[', '(', '{', '>']);
    if (unit.isName(after - 1) && after - 1 > index) names.add(unit.at(after - 1));
  }
  return names;
}

/**
 * Threads of a block take turns, so one that polls memory must let the others run. A loop polls if
 * an atomic or a volatile is in its condition, or in the body of a `do`. So does one that reads a
 * clock anywhere, or a block would take the sum of its threads' delays.
 */
export function yieldWhilePolling(unit: Unit, keyword: number, volatiles: Set<string>): void {
  const open = keyword + 1;
  const close = unit.partner(open);
  const declares = unit.isName(open + 1) && unit.seek(open + 2, ['=']) < close;
  if (unit.at(open) !== '(' || (declares && unit.at(open + 2) !== '=')) return;
  const beforeBody = unit.partner(keyword - 1) - 1;
  const watched = { start: unit.at(beforeBody) === 'do' ? beforeBody : open, end: close };
  const polls = (word: string) => isAtomic(word) || word === 'volatile' || volatiles.has(word);
  const loop = { start: watched.start, end: unit.skip(close + 1) };
  if (unit.find(watched, polls) === undefined && !unit.has(loop, ...CLOCKS)) return;
  unit.append(open, '(');
  unit.prepend(close, `) && ${SUPPORT}::keep_polling()`);
}

/**
 * Keeps a warp in step around each `v[i] = ...;` on a volatile array, which is how reductions and
 * scans without barriers are written. A function with atomics or fences uses volatile for another
 * purpose, and may hold a lock that it must not wait with.
 */
export function keepWarpsInStep(unit: Unit, definition: Span, body: Span): void {
  const volatiles = volatileNames(unit, definition);
  const orders = (word: string) => isAtomic(word) || word.startsWith('__threadfence');
  if (volatiles.size === 0 || unit.find(body, orders) !== undefined) return;
  for (let index = body.start; index < body.end; index++) {
    if (!volatiles.has(unit.at(index)) || !BEFORE_STATEMENT.has(unit.at(index - 1))) continue;
    let operator = index + 1;
    while (unit.at(operator) === '[') operator = unit.skip(operator);
    if (operator === index + 1 || !ASSIGNMENTS.has(unit.at(operator))) continue;
    const value = { start: operator + 1, end: unit.seek(operator, [';']) };
    if (unit.at(value.end) !== ';') continue;
    const reads = unit.find(value, (word) => volatiles.has(word)) !== undefined;
    if (reads && unit.seek(value.start, [',', '{']) >= value.end) {
      unit.append(operator, `${SUPPORT}::read_in_step(`);
      unit.prepend(value.end, ')');
    }
    unit.prepend(value.end, `, ${SUPPORT}::keep_step()`);
    index = value.end;
  }
}

/** The C library's `clock` counts the process's microseconds; a kernel's counts the device's ticks. */
export function useDeviceClock(unit: Unit, name: number): void {
  const scoped = unit.at(name - 1) === '::' && unit.isName(name - 2);
  const isCall = unit.at(name + 1) === '(' && unit.at(name + 2) === ')';
  if (isCall && !scoped && !['.', '->'].includes(unit.at(name - 1))) unit.replace(name, '__clock');
}

/** Makes `threadIdx.x` a plain unsigned. include/hip/language/indices.h says why it is not. */
export function promoteThreadIndex(unit: Unit, name: number): void {
  const start = unit.at(name - 1) === '::' ? name - 1 : name;
  const isMember =
    ['.', '->'].includes(unit.at(name - 1)) || (start < name && unit.isName(start - 1));
  const isRead = !ASSIGNMENTS.has(unit.at(name + 3)) && unit.at(name + 3) !== '++';
  if (isMember || unit.at(name + 1) !== '.' || !isRead || unit.at(start - 1) === '++') return;
  unit.prepend(start, '(+');
  unit.append(name + 2, ')');
}
