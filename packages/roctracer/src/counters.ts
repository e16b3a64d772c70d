import { addon } from './addon.js';
import { checkList } from './arguments.js';
import { badArgument } from './errors.js';
import { type CounterName, counterNames } from './records.js';

/** The counters that this processor and kernel let the process read. */
export function availableCounters(): CounterName[] {
  const mask = addon().availableCounters();
  return counterNames.filter((_, bit) => (mask >> bit) & 1);
}

/** A bit for each of the counters, all of which must be available. */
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
