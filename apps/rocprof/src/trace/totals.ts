import type { TraceEvent } from './event.js';

export interface Total {
  name: string;
  calls: number;
  total: number;
  /** The part of the total that went to events inside these. Those who know add to it. */
  nested: number;
  longest: number;
}

/** The time spent under each name. */
export class Totals {
  readonly #byName = new Map<string, Total>();

  add({ name, record }: TraceEvent): Total {
    const duration = record.endNs - record.beginNs;
    const entry = this.#byName.get(name) ?? { name, calls: 0, total: 0, nested: 0, longest: 0 };
    if (entry.calls++ === 0) this.#byName.set(name, entry);
    entry.total += duration;
    entry.longest = Math.max(entry.longest, duration);
    return entry;
  }

  longestFirst(): Total[] {
    return [...this.#byName.values()].sort((a, b) => b.total - a.total);
  }
}
