// A native pool, and the delivery of its records to a function of this thread.
import { addon } from './addon.js';
import { RoctracerError } from './errors.js';
import { Assembler } from './format/assembler.js';
import type { TraceRecord } from './records.js';

const open = new Set<Collector>();
let exiting = false;

/** The pools stay open, for the calls of later listeners and the flush that those may ask for. */
function flushAll(): void {
  exiting = true;
  for (const collector of open) collector.flush();
}

/** Collects from all threads. What is left when its own thread exits is delivered then. */
export class Collector {
  /** What the addon knows it by. */
  readonly id: number;
  readonly #deliver: (records: TraceRecord[]) => void;
  readonly #assembler = new Assembler();
  #state: 'open' | 'closing' | 'closed' = 'open';
  #delivering = false;
  #dropped = 0;

  /** `deliver` must not throw. A collector that is `pausable` obeys `start` and `stop`. */
  constructor(
    fn: string,
    blockBytes: number,
    pausable: boolean,
    deliver: (records: TraceRecord[]) => void,
  ) {
    this.id = addon().openPool(blockBytes, pausable, () => this.#drain());
    if (this.id < 0) throw new RoctracerError('error', `${fn}: too many pools are open`);
    this.#deliver = deliver;
    // First, so that the program's own listeners find every record delivered.
    if (open.size === 0) process.prependListener('exit', flushAll);
    open.add(this);
  }

  get isOpen(): boolean {
    return this.#state === 'open';
  }

  get dropped(): number {
    return this.#state === 'closed' ? this.#dropped : addon().droppedRecords(this.id);
  }

  /** Delivers all that is complete. From inside a delivery, that is left to the one under way. */
  flush(): void {
    if (!this.isOpen) return;
    addon().flushPool(this.id);
    this.#drain();
  }

  close(): void {
    if (!this.isOpen) return;
    addon().closePool(this.id);
    this.#state = 'closing';
    open.delete(this);
    if (open.size === 0) process.off('exit', flushAll);
    this.#drain();
  }

  #drain(): void {
    // A delivery that called process.exit never goes on.
    if (this.#state === 'closed' || (this.#delivering && !exiting)) return;
    this.#delivering = true;
    try {
      for (let block = this.#take(); block; block = this.#take()) {
        this.#hand([...this.#assembler.records(block)]);
      }
      if (this.#state === 'closing') this.#finish();
    } finally {
      this.#delivering = false;
    }
  }

  #take(): Buffer | undefined {
    return this.#state === 'closed' ? undefined : addon().takeBlock(this.id);
  }

  #finish(): void {
    this.#dropped = this.dropped;
    this.#state = 'closed';
    addon().freePool(this.id);
    this.#hand(this.#assembler.unclosed());
  }

  #hand(records: TraceRecord[]): void {
    if (records.length > 0) this.#deliver(records);
  }
}
