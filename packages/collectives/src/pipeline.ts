// The schedules. A collective or an operator only says what flows from each rank to each other,
// and how rows are made and used. This file decides when.
import { rangePop, rangePush } from '@rocjs/roctx';
import { OTHERS } from './addon.js';
import { copy } from './elements.js';
import type { Group } from './group.js';
import { lengthOf, Parts, pieces, rowsOf, type Span, sum, tabulate } from './spans.js';

type Elements = Uint8Array | Float32Array;

interface Kind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** A block of rows for each pair of ranks, a rank and itself included. Spans count within a block. */
export interface Flow<T extends Elements = Float32Array> {
  rows(from: number, to: number): number;
  width(from: number, to: number): number;
  /** A rank's block is the same for all, and is produced as the one for itself. */
  shared?: boolean;
  /** Makes the rows in `room` and returns that, or returns them from where they are already. */
  produce(to: number, span: Span, room: T): T;
  /** Any one row comes first from this rank, then from the one before it, and so on round. */
  consume(from: number, span: Span, data: T): void;
  /** Is called when a span has been consumed from every rank. It may pass a block's end. */
  done?(span: Span): void;
  /** For bulk, where one large step is quicker than one for each rank. The blocks are in order. */
  produceAll?(room: T): T;
  consumeAll?(data: T): void;
}

/** One flow, or two in which the second sends on the rows that the first has finished. */
export interface Pipeline<T extends Elements = Float32Array> {
  flows: readonly [Flow<T>] | readonly [Flow<T>, Flow<T>];
  /** How many tiles the first flow's sending runs ahead of its receiving. The default is 1. */
  lead?: number;
}

/** Writes a tile to a peer's workspace, and notifies it on this rank's flag in the lane. */
export function sendTile(
  group: Group,
  lane: number,
  peer: number,
  target: Elements,
  data: Elements,
) {
  const { fn, flags, heap, rank, size } = group;
  rangePush(peer === OTHERS ? 'put to all' : `put to ${peer}`);
  try {
    flags.put(fn, lane * size + rank, peer, heap.place(fn, 'the workspace', target), data);
  } finally {
    rangePop();
  }
}

/** Waits for the next tile that a peer sends in the lane. */
export async function awaitTile(group: Group, lane: number, from: number): Promise<void> {
  rangePush(`wait for ${from}`);
  try {
    await group.flags.wait(group.fn, lane * group.size + from, 1, 'a tile', from);
  } finally {
    rangePop();
  }
}

/** A flow on one rank. Its inbox, in the workspace, has the blocks from all the ranks in order. */
class Stage<T extends Elements> {
  /** The longest inbox of any rank, in elements. */
  readonly extent: number;
  /** The most rows in any block. */
  readonly longest: number;
  inbox!: T;
  readonly #incoming: Parts;
  /** Where this rank's block starts in each rank's inbox. */
  readonly #slots: number[];
  readonly #total: number;
  /** Whether `send` has left a shared flow's rows in this rank's own slot. */
  #madeInSlot = false;

  constructor(
    readonly group: Group,
    readonly kind: Kind<T>,
    readonly flow: Flow<T>,
    readonly lane: number,
  ) {
    const { rank, size } = group;
    let longest = 0;
    const inboxes = tabulate(flow.shared ? 1 : size, (to) => {
      const blocks = tabulate(size, (from) => {
        const rows = flow.rows(from, to);
        longest = Math.max(longest, rows);
        return rows * flow.width(from, to);
      });
      return new Parts(blocks);
    });
    const inboxOf = (to: number) => inboxes[flow.shared ? 0 : to] as Parts;
    const totals = inboxes.map((inbox) => inbox.total);
    this.longest = longest;
    this.extent = Math.max(...totals);
    this.#total = sum(totals);
    this.#incoming = inboxOf(rank);
    this.#slots = tabulate(size, (to) => inboxOf(to).start(rank));
  }

  /** Produces a tile for each other rank and sends it. Each rank starts with the next one. */
  send(tile: Span): void {
    const { group, flow } = this;
    if (flow.shared) {
      const span = this.#clip(tile, group.rank, group.rank);
      if (!span) return;
      const slot = this.#slot(group.rank, span);
      const data = flow.produce(group.rank, span, slot);
      this.#madeInSlot = data === slot;
      if (group.size > 1) sendTile(group, this.lane, OTHERS, slot, data);
      return;
    }
    for (let distance = 1; distance < group.size; distance++) {
      const to = group.neighbour(distance);
      const span = this.#clip(tile, group.rank, to);
      if (!span) continue;
      const slot = this.#slot(to, span);
      sendTile(group, this.lane, to, slot, flow.produce(to, span, this.#room(slot.length)));
    }
  }

  /** Does the part of a tile that needs no other rank. */
  keep(tile: Span): void {
    const { rank } = this.group;
    const span = this.#clip(tile, rank, rank);
    if (!span) return;
    const slot = this.#slot(rank, span);
    this.flow.consume(rank, span, this.#madeInSlot ? slot : this.flow.produce(rank, span, slot));
  }

  /** Consumes a tile from each other rank, in the order in which they sent to this one. */
  async receive(tile: Span): Promise<void> {
    const { group } = this;
    for (let distance = 1; distance < group.size; distance++) {
      const from = group.neighbour(-distance);
      const span = this.#clip(tile, from, group.rank);
      if (!span) continue;
      await awaitTile(group, this.lane, from);
      this.flow.consume(from, span, this.#arrived(from, span));
    }
    this.flow.done?.(tile);
  }

  /** Produces everything, then communicates everything, then consumes everything. */
  async bulk(): Promise<void> {
    const { group, flow } = this;
    const { rank, size } = group;
    const whole = { start: 0, end: this.longest };
    const outgoing = new Parts(
      tabulate(flow.shared ? 1 : size, (to) => flow.rows(rank, to) * flow.width(rank, to)),
    );
    const data = this.#produceAll(outgoing);
    const blockFor = (to: number) => rowsOf(data, outgoing.span(flow.shared ? 0 : to));
    await this.#exchange(data, outgoing, blockFor);
    const inbox = rowsOf(this.inbox, { start: 0, end: this.#incoming.total });
    if (flow.consumeAll) flow.consumeAll(inbox);
    for (let distance = 0; distance < size && !flow.consumeAll; distance++) {
      const from = group.neighbour(-distance);
      const span = this.#clip(whole, from, rank);
      if (span)
        flow.consume(from, span, from === rank ? blockFor(rank) : this.#arrived(from, span));
    }
    flow.done?.(whole);
  }

  #produceAll(outgoing: Parts): T {
    const { group, flow } = this;
    const room = this.#room(outgoing.total);
    if (flow.produceAll) return flow.produceAll(room);
    for (const part of outgoing.counts.keys()) {
      const to = flow.shared ? group.rank : part;
      const span = { start: 0, end: flow.rows(group.rank, to) };
      if (span.end === 0) continue;
      const block = rowsOf(room, outgoing.span(part));
      const data = flow.produce(to, span, block);
      if (flow.shared) return data;
      if (data !== block) copy(block, data);
    }
    return room;
  }

  async #exchange(data: T, outgoing: Parts, blockFor: (to: number) => T): Promise<void> {
    const { group, flow, inbox } = this;
    const incoming = this.#incoming;
    const bytes = (count: number) => count * this.kind.BYTES_PER_ELEMENT;
    if (group.suitsMpi(bytes(this.#total))) {
      await group.meet();
      group.callMpi(flow.shared ? 'allGather' : 'allToAll', {
        input: data,
        output: inbox.subarray(0, incoming.total),
        inputSizes: outgoing.counts.map(bytes),
        outputSizes: incoming.counts.map(bytes),
      });
      return;
    }
    for (let distance = 1; distance < group.size; distance++) {
      const to = group.neighbour(distance);
      sendTile(group, this.lane, to, inbox.subarray(this.#slots[to]), blockFor(to));
    }
    if (flow.consumeAll) copy(rowsOf(inbox, incoming.span(group.rank)), blockFor(group.rank));
    for (let distance = 1; distance < group.size; distance++) {
      await awaitTile(group, this.lane, group.neighbour(-distance));
    }
  }

  /** The part of a tile that a block has, if any. */
  #clip({ start, end }: Span, from: number, to: number): Span | undefined {
    const span = { start, end: Math.min(end, this.flow.rows(from, to)) };
    return lengthOf(span) > 0 ? span : undefined;
  }

  /** Where rows of this rank's go in a rank's inbox. */
  #slot(to: number, span: Span): T {
    const block = this.inbox.subarray(this.#slots[to]) as T;
    return rowsOf(block, span, this.flow.width(this.group.rank, to));
  }

  #arrived(from: number, span: Span): T {
    const block = rowsOf(this.inbox, this.#incoming.span(from));
    return rowsOf(block, span, this.flow.width(from, this.group.rank));
  }

  #room(length: number): T {
    const buffer = this.group.scratch('outgoing', length * this.kind.BYTES_PER_ELEMENT);
    return new this.kind(buffer, 0, length);
  }
}

/** Runs a pipeline in bulk, or in tiles of so many rows. With Infinity, a tile is a rank's block. */
export async function runPipeline<T extends Elements>(
  group: Group,
  kind: Kind<T>,
  { flows, lead = 1 }: Pipeline<T>,
  tileRows: number | 'bulk',
): Promise<void> {
  const stages = flows.map((flow, lane) => new Stage(group, kind, flow, lane));
  const inboxes = new Parts(stages.map(({ extent }) => extent * kind.BYTES_PER_ELEMENT));
  const { buffer } = await group.workspace(inboxes.total);
  for (const stage of stages)
    stage.inbox = new kind(buffer, inboxes.start(stage.lane), stage.extent);
  if (tileRows === 'bulk') {
    for (const stage of stages) await stage.bulk();
    return;
  }

  const [first, last = first] = stages as [Stage<T>, Stage<T>?];
  const tiles = pieces({ start: 0, end: first.longest }, Math.min(tileRows, first.longest || 1));
  if (last === first) {
    for (const tile of tiles) first.send(tile);
  } else {
    const ahead = Math.min(lead, tiles.length);
    for (let step = 0; step < tiles.length + ahead; step++) {
      const [next, due] = [tiles[step], tiles[step - ahead]];
      if (next) first.send(next);
      if (next) first.keep(next);
      if (due) await first.receive(due);
      if (due) last.send(due);
    }
  }
  // A rank's own block comes after all that others wait for, and before it waits itself.
  last.keep({ start: 0, end: last.longest });
  for (const tile of tiles) await last.receive(tile);
}
