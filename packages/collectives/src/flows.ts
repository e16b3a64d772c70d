// The two flows that collectives and operators have in common.
import type { ElementType } from '@rocjs/hip-runtime';
import { addon } from './addon.js';
import { copy, opCode, type Reduction, typeCode } from './elements.js';
import type { Flow } from './pipeline.js';
import { type Parts, rowsOf } from './spans.js';

/** Copies, unless the two are the same memory. */
export function place(target: Uint8Array | Float32Array, source: Uint8Array | Float32Array): void {
  if (target.buffer !== source.buffer || target.byteOffset !== source.byteOffset) {
    copy(target, source);
  }
}

/** Every rank's part of `whole` reaches every other. This rank's is `own`. */
export function gatherFlow<T extends Uint8Array | Float32Array>(
  parts: Parts,
  width: number,
  own: T,
  whole: T,
): Flow<T> {
  return {
    shared: true,
    rows: (from) => parts.count(from),
    width: () => width,
    produce: (_, span) => rowsOf(own, span, width),
    consume: (from, span, data) => place(rowsOf(whole, parts.span(from, span), width), data),
  };
}

/** Where a reduction's terms go, and how they are combined. */
export interface Total<T> {
  rank: number;
  /** This rank's part of the result. */
  own: T;
  type: ElementType;
  op: Reduction;
}

/** Each rank gets every rank's terms for its part, and combines them. */
export function reduceFlow<T extends Uint8Array | Float32Array>(
  parts: Parts,
  width: number,
  { rank, own, type, op }: Total<T>,
  produce: Flow<T>['produce'],
): Flow<T> {
  return {
    rows: (_, to) => parts.count(to),
    width: () => width,
    produce: (to, span, room) => produce(to, span, to === rank ? rowsOf(own, span, width) : room),
    consume(from, span, data) {
      const total = rowsOf(own, span, width);
      if (from === rank) place(total, data);
      else addon().reduce(total, data, typeCode(type), opCode(op));
    },
  };
}
