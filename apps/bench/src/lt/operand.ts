import { allocateOperand, decoded, formats, type Storage } from '../data/formats.js';
import { numberPool, period as poolPeriod } from '../data/number-pool.js';
import { bitsOf } from '../data/runs.js';
import { extentOf, type Layout, linesOf } from './problem.js';

/** Elements before and after the array that is passed. */
export const guard = 32;

/** One matrix as doubles: element (i, j) is `values[i * rowStep + j * columnStep]`. */
export interface View {
  values: Float64Array;
  rowStep: number;
  columnStep: number;
}

/** After how many rows and columns a matrix repeats itself. */
export type Periods = Record<'rows' | 'cols', number>;

/** The elements of a whole batch, with its guards. */
export function footprint(layout: Layout): number {
  const { batchCount, stridedBatchOffset } = layout;
  return Math.max(0, batchCount - 1) * stridedBatchOffset + extentOf(layout) + 2 * guard;
}

/** A batch of matrices between guards. Whatever is not filled is NaN. */
export class Operand {
  constructor(
    readonly layout: Layout,
    readonly data: Storage = allocateOperand('a matrix', layout.type, footprint(layout)),
    /** What is known to hold of every matrix of the batch. */
    public periods: Periods = { rows: Infinity, cols: Infinity },
  ) {}

  /** What to pass. */
  get array(): Storage {
    return this.data.subarray(guard, this.data.length - guard);
  }

  clone(): Operand {
    return new Operand(this.layout, this.data.slice(), this.periods);
  }

  /** Calls `visit` with where each column, or in row order each row, starts. */
  #eachLine(visit: (at: number, line: number) => void): void {
    const { batchCount, stridedBatchOffset, ld } = this.layout;
    const { length, count } = linesOf(this.layout);
    for (let member = 0; length > 0 && member < batchCount; member++) {
      const start = guard + member * stridedBatchOffset;
      for (let line = 0; line < count; line++) visit(start + line * ld, line);
    }
  }

  /** Fills the elements as the input at `position`, to repeat as `periods` say if they can. */
  fill(initialization: string, position: number, periods?: Partial<Periods>): void {
    const { type, ld, order, stridedBatchOffset } = this.layout;
    const overlapping = stridedBatchOffset > 0 && stridedBatchOffset < extentOf(this.layout);
    if (!overlapping) this.periods = { ...this.periods, ...periods };
    const repeat = linesOf({ ...this.periods, order });
    const { length } = linesOf(this.layout);
    const fresh = Math.min(length, repeat.length);
    const data = this.data as Float64Array;
    const items = Math.min(poolPeriod, data.length);
    const pool = numberPool(initialization, type, position, items) as Float64Array;
    let next = 0;
    this.#eachLine((at, line) => {
      if (line >= repeat.count) {
        const from = at - repeat.count * ld;
        data.copyWithin(at, from, from + length);
        return;
      }
      for (let done = 0; done < fresh; ) {
        const part = Math.min(fresh - done, items - next);
        data.set(pool.subarray(next, next + part), at + done);
        done += part;
        next = (next + part) % items;
      }
      for (let done = fresh; done < length; done *= 2) {
        data.copyWithin(at + done, at, at + Math.min(done, length - done));
      }
    });
  }

  /** Sets the elements of a vector. */
  assign(element: (index: number) => number): void {
    const values = Array.from({ length: this.layout.rows }, (_, index) => element(index));
    (this.data as Float64Array).set(formats[this.layout.type].from(values) as Float64Array, guard);
  }

  /** A member of the batch, with its elements rounded to `through` if that is given. */
  view(member = 0, through?: Layout['type']): View {
    const { type, ld, order, stridedBatchOffset } = this.layout;
    const start = guard + member * stridedBatchOffset;
    const values = new Float64Array(extentOf(this.layout));
    formats[type].decode(this.data.subarray(start, start + values.length), values);
    if (through) {
      values.set(decoded(through, formats[through].from(values)).subarray(0, values.length));
    }
    const [rowStep, columnStep] = order === 'row' ? [ld, 1] : [1, ld];
    return { values, rowStep, columnStep };
  }

  /** The offset of the first element whose bits are not those of `other`, if there is one. */
  firstDifference(other: Operand): number | undefined {
    const [mine, theirs] = [bitsOf(this.data).bytes, bitsOf(other.data).bytes];
    if (Buffer.compare(mine, theirs) === 0) return undefined;
    const byte = mine.findIndex((value, index) => value !== theirs[index]);
    return Math.floor(byte / this.data.BYTES_PER_ELEMENT) - guard;
  }

  /** A copy with this one's guards and padding, and the elements of `other`. */
  withElementsOf(other: Operand): Operand {
    const copy = this.clone();
    const { length } = linesOf(this.layout);
    const [to, from] = [copy.data, other.data] as [Float64Array, Float64Array];
    this.#eachLine((at) => to.set(from.subarray(at, at + length), at));
    return copy;
  }
}
