// Gives a stream one piece of work. TypedArray operands are copied to the device and back, and the
// work is then complete on return; a capture keeps the work's device memory.

import type { TypedArray } from '../element-types.js';
import { bufferOf, byteOffsetOf } from '../host-array.js';
import type { Ledger } from './ledger.js';
import { ERRORS, Failure } from './runtime.js';
import type { Piece, Scratch } from './scratch.js';

/** The first `bytes` of a TypedArray, or those at a device address. Without any, a null pointer. */
export interface Use {
  readonly at: number | TypedArray | null;
  readonly bytes: number;
  readonly written: boolean;
}

/** What the work has while it is being queued. */
export interface Work {
  /** Where an operand is on the device. */
  addressOf(use: Use): number;
  /** A copy of `data` on the device, which lasts as long as the work. */
  upload(data: TypedArray): number;
  /** Waits for the stream, and then copies from the device. A capture refuses it. */
  download(data: TypedArray, address: number): void;
  /** Device memory that no other work uses meanwhile. */
  workspace(bytes: number): number;
  /** The stream's value for `key`, such as a library's handle. It goes with the stream. */
  attached<T>(key: unknown, create: () => T, destroy: (value: T) => void): T;
}

/** Bytes of one buffer that operands share. They travel together, and so still overlap. */
interface Span {
  buffer: ArrayBufferLike;
  start: number;
  end: number;
  uses: Use[];
}

const ALIGNMENT = 256;

function spansOf(uses: readonly Use[]): Span[] {
  const latest = new Map<ArrayBufferLike, Span>();
  const spans: Span[] = [];
  for (const use of uses.toSorted((a, b) => byteOffsetOf(a.at) - byteOffsetOf(b.at))) {
    const buffer = bufferOf(use.at);
    const start = byteOffsetOf(use.at);
    let span = latest.get(buffer);
    if (!span || span.end <= start) {
      span = { buffer, start, end: start, uses: [] };
      latest.set(buffer, span);
      spans.push(span);
    }
    span.end = Math.max(span.end, start + use.bytes);
    span.uses.push(use);
  }
  return spans;
}

const roomFor = ({ start, end }: Span) => Math.ceil((end - start) / ALIGNMENT) * ALIGNMENT;

export class Stage {
  constructor(
    readonly ledger: Ledger,
    readonly scratch: Scratch,
  ) {}

  /** Calls `queue` on the stream's device. The lengths of TypedArrays must have been checked. */
  submit(stream: number, given: readonly Use[], queue: (work: Work) => void): void {
    const { ledger, scratch } = this;
    const record = ledger.stream(stream);
    const graph = ledger.graphOf(stream);
    const uses = given.filter(({ at, bytes }) => at !== null && bytes > 0);
    const spans = spansOf(uses.filter(({ at }) => typeof at !== 'number'));
    if (graph && spans.length > 0) this.refuseCapture(stream);
    const addresses = new Map<Use, number>();
    for (const use of uses) {
      if (typeof use.at !== 'number') continue;
      const block = ledger.blockAt(use.at, use.bytes);
      if (!block) throw new Failure(ERRORS.invalidValue);
      if (graph) ledger.hold(graph, [block.keeper]);
      addresses.set(use, use.at);
    }

    const taken: Piece[] = [];
    const take = (bytes: number, user?: object) => {
      const again = graph && user ? scratch.takeAgain(bytes, user, graph, taken) : undefined;
      const piece = again ?? scratch.take(bytes, graph ? undefined : user);
      piece.user = user;
      taken.push(piece);
      return piece;
    };
    const work: Work = {
      addressOf: (use) => addresses.get(use) ?? 0,
      upload(data) {
        const piece = take(data.byteLength);
        scratch.fill(piece, data);
        return piece.address;
      },
      download: (data, address) => {
        if (graph) this.refuseCapture(stream);
        ledger.runtime.api.memcpyAsync(data, address, data.byteLength, stream);
        ledger.runtime.api.streamSynchronize(stream);
      },
      workspace: (bytes) => take(bytes, record).address,
      attached<T>(key: unknown, create: () => T, destroy: (value: T) => void) {
        if (!record.attached.has(key)) {
          const value = ledger.unobserved(create);
          record.attached.set(key, { value, destroy: () => destroy(value) });
        }
        return record.attached.get(key)?.value as T;
      },
    };
    ledger.runtime.on(record.device, () => {
      try {
        if (spans.length === 0) queue(work);
        else this.#staged(stream, spans, addresses, work, queue);
      } finally {
        for (const piece of taken) scratch.giveBack(piece, stream, graph);
      }
    });
  }

  /** Fails as a wait does in a capture, which also makes the capture invalid. */
  refuseCapture(stream: number): never {
    this.ledger.runtime.api.streamSynchronize(stream);
    throw new Failure(ERRORS.streamCaptureUnsupported);
  }

  #staged(
    stream: number,
    spans: Span[],
    addresses: Map<Use, number>,
    work: Work,
    queue: (work: Work) => void,
  ): void {
    const { api } = this.ledger.runtime;
    // Work that is queued already may be writing these arrays, if they are pinned or managed.
    api.streamSynchronize(stream);
    let next = work.workspace(spans.reduce((sum, span) => sum + roomFor(span), 0));
    const copies = spans.map((span) => {
      const address = next;
      next += roomFor(span);
      for (const use of span.uses) addresses.set(use, address + byteOffsetOf(use.at) - span.start);
      const host = new Uint8Array(span.buffer, span.start, span.end - span.start);
      const written = span.uses.some((use) => use.written);
      // Another thread may be writing between this call's columns, so only changes go back.
      const before = written && span.buffer instanceof SharedArrayBuffer ? host.slice() : host;
      return { address, host, before, after: before === host ? host : before.slice(), written };
    });
    try {
      // Outputs go too: what lies between their elements must come back as it was.
      for (const { address, before } of copies) {
        api.memcpyAsync(address, before, before.length, stream);
      }
      queue(work);
      for (const { address, after, written } of copies) {
        if (written) api.memcpyAsync(after, address, after.length, stream);
      }
    } finally {
      api.streamSynchronize(stream);
    }
    for (const { host, before, after } of copies) {
      if (after === host) continue;
      for (let i = 0; i < host.length; i++) {
        if (after[i] !== before[i]) host[i] = after[i] as number;
      }
    }
  }
}
