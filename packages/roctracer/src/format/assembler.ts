// Turns blocks into records, joining the two ends of each range.
import type { RangeRecord, TraceRecord } from '../records.js';
import { type Annotation, Decoder } from './decoder.js';

/** Stops that wait for a start which may never come are forgotten beyond this many. */
const MAX_EARLY_STOPS = 1 << 20;

function opened({ message: name, threadId, beginNs, endNs }: Annotation): RangeRecord {
  const ends = { endThreadId: threadId, closed: false };
  return { domain: 'roctx', kind: 'range', name, threadId, beginNs, endNs, ...ends };
}

function closed(range: RangeRecord, end: Annotation): RangeRecord {
  return Object.assign(range, { endNs: end.endNs, endThreadId: end.threadId, closed: true });
}

/** Holds what has begun and not yet ended, over the blocks of one process. */
export class Assembler {
  readonly #decoder = new Decoder();
  /** For each thread, its open ranges by depth. */
  readonly #pushed = new Map<number, Map<number, RangeRecord>>();
  readonly #started = new Map<number, RangeRecord>();
  /** Another thread's block may come first, so a stop may be read before its start. */
  readonly #earlyStops = new Map<number, Annotation>();
  #lastNs = 0;

  /** The records that a block completes. */
  *records(block: Buffer): Generator<TraceRecord> {
    for (const entry of this.#decoder.entries(block)) {
      const record = entry.domain === 'roctx' ? this.#annotate(entry) : entry;
      this.#lastNs = Math.max(this.#lastNs, entry.endNs);
      if (record) yield record;
    }
  }

  /** The ranges that are still open, which are then forgotten. */
  unclosed(): RangeRecord[] {
    const open = [...this.#pushed.values(), this.#started].flatMap((each) => [...each.values()]);
    this.#pushed.clear();
    this.#started.clear();
    return open.map((range) => Object.assign(range, { endNs: this.#lastNs }));
  }

  #annotate(annotation: Annotation): TraceRecord | undefined {
    switch (annotation.name) {
      case 'roctxMark': {
        const { message: name, threadId, beginNs, endNs } = annotation;
        return { domain: 'roctx', kind: 'mark', name, threadId, beginNs, endNs };
      }
      case 'roctxRangePush':
        return this.#push(annotation);
      case 'roctxRangePop':
        return this.#pop(annotation);
      case 'roctxRangeStart':
        return this.#start(opened(annotation), annotation.rangeId);
      case 'roctxRangeStop':
        return this.#stop(annotation);
    }
  }

  /** Returns the range that was at the same depth, if its pop was not recorded. */
  #push(push: Annotation): RangeRecord | undefined {
    const stack = this.#pushed.get(push.threadId) ?? new Map<number, RangeRecord>();
    const displaced = stack.get(push.depth);
    stack.set(push.depth, Object.assign(opened(push), { depth: push.depth }));
    this.#pushed.set(push.threadId, stack);
    return displaced && Object.assign(displaced, { endNs: push.beginNs });
  }

  #pop(pop: Annotation): RangeRecord | undefined {
    const stack = this.#pushed.get(pop.threadId);
    const range = stack?.get(pop.depth);
    if (!range) return undefined;
    stack?.delete(pop.depth);
    if (pop.rangeId === 0) return closed(range, pop);
    const { depth: _, ...detached } = range;
    return this.#start(detached, pop.rangeId);
  }

  #start(range: RangeRecord, id: number): RangeRecord | undefined {
    range.rangeId = id;
    const stop = this.#earlyStops.get(id);
    this.#earlyStops.delete(id);
    if (stop) return closed(range, stop);
    this.#started.set(id, range);
    return undefined;
  }

  #stop(stop: Annotation): RangeRecord | undefined {
    const range = this.#started.get(stop.rangeId);
    this.#started.delete(stop.rangeId);
    if (range) return closed(range, stop);
    if (this.#earlyStops.size < MAX_EARLY_STOPS) this.#earlyStops.set(stop.rangeId, stop);
    return undefined;
  }
}
