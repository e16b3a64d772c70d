// Attention to some of the keys. Each query has a row of `size + 1` numbers: its result so far, and
// the logarithm of its sum of exponentials. Two such rows merge into that for all their keys.
import { softmax } from '@rocjs/hipblaslt';
import * as blas from '@rocjs/rocblas';
import { lengthOf, pieces } from '../spans.js';
import { blasHandle } from './handle.js';
import { copyMatrix, type Run, type Strided } from './operator.js';

/** The scores of a step stay in L2. */
const QUERIES_IN_STEP = 96;
const KEYS_IN_STEP = 512;

/** One head's keys and values. */
export interface KeyBlock {
  key: Strided;
  value: Strided;
  count: number;
  /** How many of them the first query sees. Each later one sees one more. Infinity for all. */
  visible: number;
}

export class PartialAttention {
  /** The length of a row. */
  readonly stride: number;

  constructor(
    readonly run: Run,
    readonly size: number,
    readonly scale: number,
  ) {
    this.stride = size + 1;
  }

  /** Makes rows those for no keys. */
  clear(rows: Float32Array): Float32Array {
    rows.fill(0);
    for (let i = this.size; i < rows.length; i += this.stride) rows[i] = Number.NEGATIVE_INFINITY;
    return rows;
  }

  /** Takes a block of keys into the rows of some queries. */
  attend(rows: Float32Array, query: Strided, block: KeyBlock): void {
    const { size, stride, scale, run } = this;
    const from = ({ data, stride }: Strided, row: number) =>
      [data.subarray(row * stride), stride] as const;
    const scores = run.scratch('scores', QUERIES_IN_STEP * KEYS_IN_STEP);
    run.compute(rows, () => {
      for (const queries of pieces({ start: 0, end: rows.length / stride }, QUERIES_IN_STEP)) {
        const m = lengthOf(queries);
        const step = run.scratch('step', m * stride);
        const end = Math.max(0, Math.min(block.count, block.visible + queries.end - 1));
        for (const keys of pieces({ start: 0, end }, KEYS_IN_STEP)) {
          const n = lengthOf(keys);
          blas.sgemm(
            blasHandle(),
            'T',
            'N',
            n,
            m,
            size,
            scale,
            ...from(block.key, keys.start),
            ...from(query, queries.start),
            0,
            scores,
            n,
          );
          this.#weigh(scores, m, n, block.visible + queries.start - keys.start, step);
          blas.sgemm(
            blasHandle(),
            'N',
            'N',
            size,
            m,
            n,
            1,
            ...from(block.value, keys.start),
            scores,
            n,
            0,
            step,
            stride,
          );
          this.merge(rows.subarray(queries.start * stride), step);
        }
      }
    });
  }

  /** Takes `other` into the first of `rows`. */
  merge(rows: Float32Array, other: Float32Array): void {
    const { size, stride } = this;
    for (let row = 0; row < other.length; row += stride) {
      const [a, b] = [rows[row + size] as number, other[row + size] as number];
      if (b === Number.NEGATIVE_INFINITY) continue;
      const top = Math.max(a, b);
      const total = Math.exp(a - top) + Math.exp(b - top);
      const kept = Math.exp(a - top) / total;
      const added = Math.exp(b - top) / total;
      for (let i = row; i < row + size; i++) {
        rows[i] = kept * (rows[i] as number) + added * (other[i] as number);
      }
      rows[row + size] = top + Math.log(total);
    }
  }

  /** Writes the results alone. */
  finish(target: Strided, rows: Float32Array): void {
    copyMatrix(target, { data: rows, stride: this.stride }, rows.length / this.stride, this.size);
  }

  /** Turns m rows of n scores into weights, and writes each row's logarithm to `step`. */
  #weigh(scores: Float32Array, m: number, n: number, visible: number, step: Float32Array): void {
    const { size, stride } = this;
    const peaks = new Int32Array(m);
    for (let i = 0; i < m; i++) {
      const [start, end] = [i * n, i * n + Math.max(0, Math.min(n, visible + i))];
      if (end < start + n) scores.fill(Number.NEGATIVE_INFINITY, end, start + n);
      let peak = start;
      let top = scores[start] as number;
      for (let j = start + 1; j < end; j++) {
        if ((scores[j] as number) > top) {
          top = scores[j] as number;
          peak = j;
        }
      }
      peaks[i] = peak;
      step[i * stride + size] = top;
    }
    softmax('f32', m, n, 1, scores, scores);
    // The largest weight is 1 over the sum of e^(score - top).
    for (const [i, peak] of peaks.entries()) {
      const top = step[i * stride + size] as number;
      if (top === Number.NEGATIVE_INFINITY) continue;
      step[i * stride + size] = top - Math.log(scores[peak] as number);
    }
  }
}
