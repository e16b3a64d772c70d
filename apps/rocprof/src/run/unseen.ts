import type { Filter, TraceEvent } from '../trace/event.js';

/** A thread writes its records as they end, so the latest end says how far they have been read. */
function sourceOf({ trace, record, kind }: TraceEvent): string {
  const thread = 'endThreadId' in record ? record.endThreadId : record.threadId;
  return `${trace.processId} ${thread} ${kind}`;
}

/** Lets a trace that still grows be listed again and again, with each event listed once. */
export class Unseen {
  #seen = new Map<string, number>();
  readonly #seeing = new Map<string, number>();

  /** Starts a reading. Ranges that are still open are left to the last. */
  next(last: boolean): Filter {
    this.#seen = new Map(this.#seeing);
    return (event) => {
      const { record } = event;
      if ('closed' in record && !record.closed) return last;
      if (last && this.#seen.size === 0) return true;
      const source = sourceOf(event);
      this.#seeing.set(source, Math.max(record.endNs, this.#seeing.get(source) ?? 0));
      return record.endNs > (this.#seen.get(source) ?? 0);
    };
  }
}
