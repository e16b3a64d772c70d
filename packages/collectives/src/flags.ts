// A counter for each tile in symmetric memory: the primitive that all the pipelines are built on.
import type { TypedArray } from '@rocjs/hip-runtime';
import type { Heap, Place } from './heap.js';

const ONE = Int32Array.of(1, 0);

export class Flags {
  /** How many of each flag's notices have been waited for. */
  readonly #claimed: Int32Array;

  constructor(
    readonly heap: Heap,
    readonly counters: Int32Array,
  ) {
    this.#claimed = new Int32Array(counters.length);
  }

  /** Writes the data to the peer, and then gives it one notice on the flag. */
  put(fn: string, flag: number, peer: number, target: Place, data: TypedArray): void {
    const { segment } = this.heap.place(fn, 'the flags', this.counters);
    const word = { segment, offset: flag * Int32Array.BYTES_PER_ELEMENT };
    this.heap.put(peer, target, data, { word, type: 'i32', op: 'sum', operands: ONE });
  }

  /** Waits for `count` more notices. The counters may wrap. */
  async wait(fn: string, flag: number, count: number, what: string, from?: number): Promise<void> {
    const goal = (this.#claimed[flag] as number) + count;
    this.#claimed[flag] = goal;
    await this.heap.link.until({ fn, what, from }, () => {
      this.heap.place(fn, 'the flags', this.counters);
      return ((Atomics.load(this.counters, flag) - goal) | 0) >= 0;
    });
  }
}
