// Device memory for one call: staged operands, lists of pointers, workspaces. Freeing would wait
// for the device, so it is used again instead, once an event shows that its last work has run.

import type { TypedArray } from '../element-types.js';
import { type Ledger, Shared } from './ledger.js';
import { ERRORS, succeeds } from './runtime.js';

export interface Piece {
  readonly address: number;
  readonly bytes: number;
  readonly device: number;
  readonly event: number;
  /** The record of the stream that used it last. */
  user: object | undefined;
}

const LEAST_BYTES = 4096;
/** What idle pieces may take of a device's memory between calls. */
const KEPT_BYTES = 256 << 20;
const NON_BLOCKING = 1;
const DISABLE_TIMING = 2;

export class Scratch {
  /** Oldest first. */
  readonly #spare: Piece[] = [];
  /** The workspaces that graphs have, each with what keeps it. */
  readonly #captured = new Map<Piece, Shared>();
  readonly #uploaders = new Map<number, number>();

  constructor(readonly ledger: Ledger) {}

  /** Memory on the current device. With `user`, its earlier work on that stream need not be over. */
  take(needed: number, user?: object): Piece {
    const { api } = this.ledger.runtime;
    const device = api.getDevice();
    const rounded = 2 ** Math.ceil(Math.log2(Math.max(needed, LEAST_BYTES)));
    const bytes = rounded > KEPT_BYTES ? needed : rounded;
    return this.ledger.unobserved(() => {
      const alike = this.#spare.filter((each) => each.device === device && each.bytes === bytes);
      const [oldest] = alike;
      const found =
        alike.find((each) => user && each.user === user) ??
        (oldest && succeeds(() => api.eventQuery(oldest.event), ERRORS.notReady) && oldest);
      if (found) return this.#spare.splice(this.#spare.indexOf(found), 1)[0] as Piece;
      const address = api.malloc(bytes);
      return { address, bytes, device, event: api.eventCreateWithFlags(DISABLE_TIMING), user };
    });
  }

  /** A workspace that the graph has from the same stream, whose nodes follow each other. */
  takeAgain(needed: number, user: object, graph: number, inUse: Piece[]): Piece | undefined {
    const held = this.ledger.heldBy(graph);
    for (const [piece, keeper] of this.#captured) {
      const fits = piece.user === user && piece.bytes >= needed && !inUse.includes(piece);
      if (fits && held.has(keeper)) return piece;
    }
    return undefined;
  }

  /** Fills a piece now, whatever the program's streams are doing. */
  fill({ address, device }: Piece, data: TypedArray): void {
    const { api } = this.ledger.runtime;
    this.ledger.unobserved(() => {
      const stream = this.#uploaders.get(device) ?? api.streamCreateWithPriority(NON_BLOCKING, 0);
      this.#uploaders.set(device, stream);
      api.memcpyAsync(address, data, data.byteLength, stream);
      api.streamSynchronize(stream);
    });
  }

  /** Takes a piece back after the work that has been queued on `stream`, or captured in `graph`. */
  giveBack(piece: Piece, stream: number, graph: number): void {
    if (graph) {
      if (this.#captured.has(piece)) return;
      const kept = new Shared(() => this.#free(piece));
      if (piece.user) this.#captured.set(piece, kept);
      this.ledger.hold(graph, [kept]);
      kept.release();
      return;
    }
    this.ledger.runtime.api.eventRecord(piece.event, stream);
    piece.user = this.ledger.stream(stream);
    this.#spare.push(piece);
    let total = this.#spare.reduce((sum, { bytes }) => sum + bytes, 0);
    while (total > KEPT_BYTES) {
      const evicted = piece.bytes > KEPT_BYTES ? this.#spare.pop() : this.#spare.shift();
      total -= (evicted as Piece).bytes;
      this.#free(evicted as Piece);
    }
  }

  #free(piece: Piece): void {
    const { address, device, event } = piece;
    this.#captured.delete(piece);
    const { api } = this.ledger.runtime;
    this.ledger.whenIdle(device, () => {
      api.eventDestroy(event);
      api.free(address);
    });
  }
}
