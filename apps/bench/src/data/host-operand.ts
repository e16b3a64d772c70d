import {
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  type Geometry,
  geometry,
  type Operand,
  passing,
  typeOf,
} from '@rocjs/blas-spec';
import type { Problem } from '../case/problem.js';
import { Matrix } from '../check/matrix.js';
import { allocateOperand, decoded, formats, type Storage } from './formats.js';
import { numberPool, period } from './number-pool.js';
import { bitsOf, copyElements } from './runs.js';

/** Elements before and after each array that is passed. */
const guard = 32;

/** The elements of one member, from one member to the next, and of the whole with its guards. */
export function footprint({ values, form, batchCount }: Problem, spec: Operand) {
  const member = evaluate(extent(spec), values);
  const strides = { plain: 0, batched: member + guard, consecutive: member };
  const passed = passing(spec, form);
  const stride = passed === 'strided' ? Number(values[spec.stride]) : strides[passed];
  return { member, stride, whole: Math.max(0, batchCount - 1) * stride + member + 2 * guard };
}

/**
 * One operand of a problem, all members of its batch in one array. Whatever is not an element of it
 * (guards, padding, an unused triangle) is NaN, so that reading it spoils the result.
 */
export class HostOperand {
  readonly type: ElementType;
  readonly data: Storage;
  /** Items of `data` to one element. */
  readonly lanes: number;
  /** The parameters that it is passed for: two, in place. */
  readonly roles: Operand[];
  /** Bytes to one element. */
  readonly #size: number;
  readonly #geometry: Geometry;
  readonly #footprint: ReturnType<typeof footprint>;

  constructor(
    readonly problem: Problem,
    readonly spec: Operand,
    data?: Storage,
  ) {
    this.type = typeOf(problem.precision, spec);
    this.lanes = elementTypes[this.type].complex ? 2 : 1;
    this.roles = problem.shared?.owner === spec ? [problem.shared.guest, spec] : [spec];
    this.#size = elementTypes[this.type].bytes;
    this.#geometry = geometry(spec, problem.values);
    this.#footprint = footprint(problem, spec);
    this.data = data ?? allocateOperand(spec.name, this.type, this.#footprint.whole);
  }

  #start(member: number): number {
    return guard + member * this.#footprint.stride;
  }

  /** Whether the routine reads the operand's elements. */
  get isRead(): boolean {
    return this.roles.some(
      ({ access, unusedIf = '0', overwrittenIf = '0' }) =>
        access !== 'write' && !evaluate(`(${unusedIf}) || (${overwrittenIf})`, this.problem.values),
    );
  }

  /** The same operand with its own copy of the data. */
  clone(): HostOperand {
    return new HostOperand(this.problem, this.spec, this.data.slice());
  }

  /** The same operand with room for data that is yet to be copied in. */
  blank(): HostOperand {
    const Carrier = this.data.constructor as new (items: number) => Storage;
    return new HostOperand(this.problem, this.spec, new Carrier(this.data.length));
  }

  /** Whether two copies hold the same bits. */
  equals(other: HostOperand): boolean {
    return Buffer.compare(bitsOf(this.data).bytes, bitsOf(other.data).bytes) === 0;
  }

  /** What to pass, by parameter. `slice(begin, end)` cuts elements from the data or a copy of it. */
  arguments(slice: (begin: number, end: number) => unknown): [string, unknown][] {
    const { form, batchCount } = this.problem;
    const cut = (first: number, last: number) =>
      slice(this.#start(first), this.#start(Math.max(0, last)) + this.#footprint.member);
    const value =
      passing(this.spec, form) === 'batched'
        ? Array.from({ length: batchCount }, (_, member) => cut(member, member))
        : cut(0, batchCount - 1);
    return this.roles.map(({ name }) => [name, value]);
  }

  /** Calls `visit` for each column's stored rows: the first, the column, how many, and where. */
  #eachRun(member: number, visit: (i: number, j: number, count: number, at: number) => void): void {
    const { columns, firstRow, endRow, origin, rowStep } = this.#geometry;
    for (let j = 0; j < columns; j++) {
      const i = firstRow(j);
      const count = endRow(j) - i;
      if (count > 0) visit(i, j, count, this.#start(member) + origin(j) + i * rowStep);
    }
  }

  /** Fills the stored elements of every member, as the input at `position` among the inputs. */
  fill(position: number): void {
    const { batchCount, initialization } = this.problem;
    const { rows, columns, rowStep } = this.#geometry;
    const items = Math.min(period, batchCount * rows * columns) * this.lanes;
    const pool = bitsOf(numberPool(initialization, this.type, position, items));
    const bits = bitsOf(this.data);
    let next = 0;
    for (let member = 0; member < batchCount; member++) {
      this.#eachRun(member, (_i, _j, count, at) => {
        for (let done = 0; done < count; ) {
          const part = Math.min(count - done, period - next);
          copyElements(this.#size, part, [bits, at + done * rowStep, rowStep], [pool, next, 1]);
          done += part;
          next = (next + part) % period;
        }
      });
    }
  }

  /** Stores those elements of `matrix` that the operand has a place for. */
  write(member: number, { rows, re, im }: Matrix): void {
    let values = re;
    if (im) {
      values = new Float64Array(2 * re.length);
      for (let at = 0; at < re.length; at++) {
        values[2 * at] = re[at] as number;
        values[2 * at + 1] = im[at] as number;
      }
    }
    const dense = bitsOf(formats[this.type].from(values));
    const bits = bitsOf(this.data);
    this.#eachRun(member, (i, j, count, at) => {
      copyElements(this.#size, count, [bits, at, this.#geometry.rowStep], [dense, i + j * rows, 1]);
    });
  }

  /** The stored elements of a member, in their places in a matrix of zeros. */
  #readStored(member: number): Matrix {
    const { rows, columns, rowStep } = this.#geometry;
    const { lanes } = this;
    const matrix = new Matrix(rows, columns, lanes === 2);
    const { re, im } = matrix;
    const start = this.#start(member);
    const items = this.data.subarray(start * lanes, (start + this.#footprint.member) * lanes);
    const values = decoded(this.type, items);
    const step = rowStep * lanes;
    this.#eachRun(member, (i, j, count, at) => {
      const first = i + j * rows;
      const from = (at - start) * lanes;
      for (let k = 0; k < count; k++) re[first + k] = values[from + k * step] as number;
      if (im) for (let k = 0; k < count; k++) im[first + k] = values[from + k * step + 1] as number;
    });
    return matrix;
  }

  /**
   * The matrix that a member stands for. A Hermitian input's diagonal is real whatever is stored;
   * an output's has to be stored so.
   */
  read(member: number, as: 'input' | 'output'): Matrix {
    const matrix = this.#readStored(member);
    const { rows, re, im } = matrix;
    const mirror = this.spec.structure?.mirror;
    const sign = mirror === 'hermitian' ? -1 : 1;
    if (mirror) {
      this.#eachRun(member, (first, j, count) => {
        for (let i = first; i < first + count; i++) {
          re[j + i * rows] = re[i + j * rows] as number;
          if (im && i !== j) im[j + i * rows] = sign * (im[i + j * rows] as number);
        }
        if (im && sign < 0 && as === 'input') im[j + j * rows] = 0;
      });
    }
    if (this.#geometry.unitDiagonal) for (let i = 0; i < rows; i++) matrix.set(i, i, 1);
    return matrix;
  }

  /** Describes the first change since `before` that is not to an element of an output. */
  strayChange(before: HostOperand, isOutput: boolean): string | undefined {
    const got = bitsOf(this.data);
    const wanted = bitsOf(isOutput ? before.data.slice() : before.data);
    const { rowStep } = this.#geometry;
    for (let member = 0; isOutput && member < this.problem.batchCount; member++) {
      this.#eachRun(member, (_i, _j, count, at) => {
        copyElements(this.#size, count, [wanted, at, rowStep], [got, at, rowStep]);
      });
    }
    if (Buffer.compare(got.bytes, wanted.bytes) === 0) return undefined;
    const byte = got.bytes.findIndex((value, index) => value !== wanted.bytes[index]);
    const element = Math.floor(byte / this.#size) - guard;
    return `${this.spec.name} was changed at offset ${element}, which is not part of the output`;
  }
}

/** One member of each operand, by parameter. */
export function matricesOf(
  operands: HostOperand[],
  member: number,
  as: 'input' | 'output',
): Record<string, Matrix> {
  return Object.fromEntries(
    operands.flatMap((operand) => {
      const matrix = operand.read(member, as);
      return operand.roles.map(({ name }) => [name, matrix]);
    }),
  );
}

/** What to pass for each operand to have a call work on the operands' own TypedArrays. */
export function hostArguments(operands: HostOperand[]): Record<string, unknown> {
  return Object.fromEntries(
    operands.flatMap((operand) => {
      const { data, lanes } = operand;
      return operand.arguments((begin, end) => data.subarray(begin * lanes, end * lanes));
    }),
  );
}
