// Cutting a length into parts.

/** The indices from `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

export function lengthOf({ start, end }: Span): number {
  return end - start;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** `Array.from` with a callback takes ten times as long, which a small collective would notice. */
export function tabulate<T>(length: number, at: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < length; index++) items.push(at(index));
  return items;
}

/** Consecutive parts, by default one for each rank. */
export class Parts {
  readonly total: number;
  readonly largest: number;
  readonly #starts = [0];

  constructor(readonly counts: readonly number[]) {
    let total = 0;
    for (const count of counts) {
      total += count;
      this.#starts.push(total);
    }
    this.total = total;
    this.largest = counts.reduce((most, count) => Math.max(most, count), 0);
  }

  /** Parts that differ by at most 1, the longer ones first. */
  static even(total: number, parts: number): Parts {
    return new Parts(
      tabulate(parts, (i) => Math.floor(total / parts) + (i < total % parts ? 1 : 0)),
    );
  }

  /** For a call's signature, which every rank sends to every other: short in the usual case. */
  toString(): string {
    const even = Parts.even(this.total, this.counts.length);
    const isEven = this.counts.every((count, part) => count === even.count(part));
    return isEven ? 'even counts' : `counts ${this.counts.join(' ')}`;
  }

  count(part: number): number {
    return this.counts[part] as number;
  }

  start(part: number): number {
    return this.#starts[part] as number;
  }

  /** A part, or a span that is counted from the part's start. */
  span(part: number, within: Span = { start: 0, end: this.count(part) }): Span {
    return { start: this.start(part) + within.start, end: this.start(part) + within.end };
  }
}

/** The span in pieces of `size`, of which the last may be shorter. */
export function pieces({ start, end }: Span, size: number): Span[] {
  return tabulate(Math.ceil((end - start) / size), (i) => ({
    start: start + i * size,
    end: Math.min(end, start + (i + 1) * size),
  }));
}

/** A view of some rows of a row-major matrix. */
export function rowsOf<T extends Uint8Array | Float32Array>(matrix: T, span: Span, width = 1): T {
  return matrix.subarray(span.start * width, span.end * width) as T;
}
