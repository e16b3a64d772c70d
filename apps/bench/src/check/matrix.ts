import type { Coefficient } from '../case/problem.js';

/** A dense column-major matrix of doubles: what an operand means, whatever its storage. */
export class Matrix {
  readonly re: Float64Array;
  /** Absent in a real matrix. */
  readonly im: Float64Array | undefined;

  constructor(
    readonly rows: number,
    readonly columns: number,
    complex: boolean,
  ) {
    this.re = new Float64Array(rows * columns);
    this.im = complex ? new Float64Array(rows * columns) : undefined;
  }

  /** The real and imaginary part of an element. */
  get(i: number, j = 0): [re: number, im: number] {
    const at = i + j * this.rows;
    return [this.re[at] as number, this.im?.[at] ?? 0];
  }

  /** Sets an element. A real matrix drops the imaginary part. */
  set(i: number, j: number, value: Coefficient): void {
    const at = i + j * this.rows;
    this.re[at] = typeof value === 'number' ? value : value[0];
    if (this.im) this.im[at] = typeof value === 'number' ? 0 : value[1];
  }

  /** The matrix as a BLAS transpose flag makes it: `'N'`, `'T'` or `'C'`. */
  op(flag: string): Matrix {
    if (flag === 'N') return this;
    const { rows, columns } = this;
    const result = new Matrix(columns, rows, this.im !== undefined);
    const transpose = (from: Float64Array, to: Float64Array, sign: number) => {
      for (let j = 0; j < columns; j++) {
        for (let i = 0; i < rows; i++) to[j + i * columns] = sign * (from[i + j * rows] as number);
      }
    };
    transpose(this.re, result.re, 1);
    if (this.im && result.im) transpose(this.im, result.im, flag === 'C' ? -1 : 1);
    return result;
  }
}
