// The symmetric heap, and the three things that can be done to another rank's part of it.
import { type ElementType, interop, type TypedArray } from '@rocjs/hip-runtime';
import { allocating, carrierOf, type Op, opCode, typeCode } from './elements.js';
import { badArgument } from './errors.js';
import type { Link } from './link.js';

/** A place that every rank has. The offset is in bytes. */
export interface Place {
  segment: number;
  offset: number;
}

/** An atomic change of a word. */
export interface Update {
  word: Place;
  type: ElementType;
  op: Op;
  /** The operand, then the value that `compareExchange` expects. */
  operands: TypedArray;
}

export const NOWHERE: Place = { segment: 0, offset: 0 };
export const NO_DATA = new Uint8Array(0);
const NO_UPDATE: Update = { word: NOWHERE, type: 'i32', op: 'sum', operands: new Int32Array(2) };

/** Tags of mail: the program's are from 0 up, and replies' are below this one. */
export const ROLL_CALL_TAG = -1;

export class Heap {
  readonly #segments = new WeakMap<ArrayBufferLike, number>();
  #lastTag = ROLL_CALL_TAG;

  constructor(readonly link: Link) {}

  /** This rank's part. The others must not reach for it until they know that it exists. */
  allocate(fn: string, segment: number, type: ElementType, bytes: number): TypedArray {
    return allocating(fn, bytes, () => {
      const buffer = this.link.port.allocate(segment, bytes);
      this.#segments.set(buffer, segment);
      return new (carrierOf(type))(buffer);
    });
  }

  /** Refuses further use of the array at once. The result frees it. */
  retire({ buffer }: TypedArray): () => void {
    const segment = this.#segments.get(buffer) as number;
    this.#segments.delete(buffer);
    return () => this.link.port.release(segment, buffer as ArrayBuffer);
  }

  /** Where an array, or a view of one, starts. */
  place(fn: string, name: string, array: TypedArray): Place {
    const segment = interop.kindOf(array) && this.#segments.get(array.buffer);
    if (segment) return { segment, offset: array.byteOffset };
    throw badArgument(fn, name, 'live symmetric memory, from world.malloc', array);
  }

  /** Writes the data, and then makes the update. */
  put(peer: number, target: Place, data: TypedArray, update = NO_UPDATE, tag = 0): void {
    const { word, type, op, operands } = update;
    this.link.port.put(
      peer,
      data,
      target.segment,
      target.offset,
      word.segment,
      word.offset,
      typeCode(type),
      opCode(op),
      operands,
      tag,
    );
  }

  get(fn: string, peer: number, source: Place, into: TypedArray): Promise<void> {
    const tag = --this.#lastTag;
    this.link.port.get(peer, tag, into.byteLength, source.segment, source.offset);
    return this.#reply(fn, peer, tag, into);
  }

  /** Makes the update, and gives what the word held before. */
  fetch(fn: string, peer: number, update: Update, into: TypedArray): Promise<void> {
    const tag = --this.#lastTag;
    this.put(peer, NOWHERE, NO_DATA, update, tag);
    return this.#reply(fn, peer, tag, into);
  }

  /** Within a process, a reply is a view of the memory itself, so it is taken without delay. */
  async #reply(fn: string, from: number, tag: number, into: TypedArray): Promise<void> {
    const { port } = this.link;
    const arrived = () => port.peek(from, tag);
    if (!arrived()) await this.link.until({ fn, what: 'a reply', from, certain: true }, arrived);
    const { bytes } = arrived() as { bytes: number };
    const intact = into.byteLength === bytes;
    port.take(from, tag, intact ? into : new Uint8Array(bytes));
    if (!intact) throw badArgument(fn, 'target', 'left alone until the call ends', into);
  }
}
