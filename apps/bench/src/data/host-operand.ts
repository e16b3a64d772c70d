import {
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  type Geometry,
  geometry,
  type Operand,
  typeOf,
} from '@rocjs/blas-spec';
import type { Problem } from '../case/problem.js';
import { Matrix } from '../check/matrix.js';
import { formats, type Storage } from './formats.js';

/** Elements before and after each array that is passed. */
const guard = 32;

function bytesOf(data: Storage): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}

/**
 * One operand of a problem, all members of its batch in one array. Whatever is not an element of it
 * (guards, padding, an unused triangle) is NaN, so that reading it spoils the result.
 */
export class HostOperand {
  readonly type: ElementType;
  readonly data: Storage;
  /** Numbers in `data` to one element. */
  readonly lanes: number;
  readonly #geometry: Geometry;
  readonly #extent: number;
  readonly #stride: number;

  constructor(
    readonly problem: Problem,
    readonly spec: Operand,
    data?: Storage,
  ) {
    const { values, form } = problem;
    this.type = typeOf(problem.precision, spec);
    this.lanes = elementTypes[this.type].complex ? 2 : 1;
    this.#geometry = geometry(spec, values);
    this.#extent = evaluate(extent(spec), values);
    this.#stride = form === 'strided' ? Number(values[spec.stride]) : this.#extent + guard;
    this.data = data ?? this.#allocate();
  }

  #allocate(): Storage {
    const elements = this.#start(Math.max(0, this.problem.batchCount - 1)) + this.#extent + guard;
    try {
      return formats[this.type].allocate(elements * this.lanes).fill(Number.NaN);
    } catch (cause) {
      const gigabytes = ((elements * elementTypes[this.type].bytes) / 1e9).toPrecision(3);
      throw new Error(`cannot allocate ${this.spec.name}, which takes ${gigabytes} GB`, { cause });
    }
  }

  #start(member: number): number {
    return guard + member * this.#stride;
  }

  /** Whether the routine reads the operand's elements. */
  get isRead(): boolean {
    const { access, unusedIf = '0', overwrittenIf = '0' } = this.spec;
    return (
      access !== 'write' && !evaluate(`(${unusedIf}) || (${overwrittenIf})`, this.problem.values)
    );
  }

  /** The same operand with its own copy of the data. */
  clone(): HostOperand {
    return new HostOperand(this.problem, this.spec, this.data.slice());
  }

  /** What to pass for the operand, cut by `slice(begin, end)` from its data or a copy of that. */
  argument<T>(slice: (begin: number, end: number) => T): T | T[] {
    const { form, batchCount } = this.problem;
    const cut = (first: number, last: number) =>
      slice(this.#start(first), this.#start(Math.max(0, last)) + this.#extent);
    if (form !== 'batched') return cut(0, batchCount - 1);
    return Array.from({ length: batchCount }, (_, member) => cut(member, member));
  }

  /** Calls `visit` with the row, column and position in `data` of each stored element. */
  #eachStored(member: number, visit: (i: number, j: number, at: number) => void): void {
    const { columns, firstRow, endRow, origin, rowStep } = this.#geometry;
    for (let j = 0; j < columns; j++) {
      const base = this.#start(member) + origin(j);
      for (let i = firstRow(j), end = endRow(j); i < end; i++) {
        visit(i, j, (base + i * rowStep) * this.lanes);
      }
    }
  }

  /** Fills the stored elements of every member. */
  fill(next: () => number): void {
    const { data, lanes } = this;
    for (let member = 0; member < this.problem.batchCount; member++) {
      this.#eachStored(member, (_i, _j, at) => {
        for (let lane = 0; lane < lanes; lane++) data[at + lane] = next();
      });
    }
  }

  /** The matrix that a member stands for. */
  read(member: number): Matrix {
    const { rows, columns } = this.#geometry;
    const matrix = new Matrix(rows, columns, this.lanes === 2);
    const { data } = this;
    const { re, im } = matrix;
    this.#eachStored(member, (i, j, at) => {
      re[i + j * rows] = data[at] as number;
      if (im) im[i + j * rows] = data[at + 1] as number;
    });
    return matrix;
  }

  /** Describes the first change since `before` that the routine had no right to make. */
  strayChange(before: HostOperand): string | undefined {
    let expected = before.data;
    if (this.spec.access !== 'read') {
      expected = expected.slice();
      for (let member = 0; member < this.problem.batchCount; member++) {
        this.#eachStored(member, (_i, _j, at) => {
          for (let end = at + this.lanes; at < end; at++) expected[at] = this.data[at] as number;
        });
      }
    }
    const [got, wanted] = [bytesOf(this.data), bytesOf(expected)];
    if (got.equals(wanted)) return undefined;
    const byte = got.findIndex((value, index) => value !== wanted[index]);
    const element = Math.floor(byte / elementTypes[this.type].bytes) - guard;
    return `${this.spec.name} was changed at offset ${element}, which is not part of the output`;
  }
}
