import {
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  type Geometry,
  geometry,
  type Operand,
  operandsOf,
  passing,
  typeOf,
} from '@rocjs/blas-spec';
import type { HostArray } from '@rocjs/hip-runtime';
import type { Problem } from '../case/problem.js';
import { Matrix } from '../check/matrix.js';
import { formats } from './formats.js';

type Storage = HostArray<ElementType>;
type Items = Record<number, number | bigint>;

/** Elements before and after each array that is passed. */
const guard = 32;

function bytesOf(data: Storage): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}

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
  readonly #geometry: Geometry;
  readonly #footprint: ReturnType<typeof footprint>;

  constructor(
    readonly problem: Problem,
    readonly spec: Operand,
    data?: Storage,
  ) {
    this.type = typeOf(problem.precision, spec);
    this.lanes = elementTypes[this.type].complex ? 2 : 1;
    this.roles = operandsOf(problem.routine).filter(
      (role) => role === spec || (problem.inPlace && role.name === spec.inPlaceOf),
    );
    this.#geometry = geometry(spec, problem.values);
    this.#footprint = footprint(problem, spec);
    this.data = data ?? this.#allocate();
  }

  #allocate(): Storage {
    const { whole } = this.#footprint;
    try {
      return formats[this.type].allocate(whole * this.lanes);
    } catch (cause) {
      const gigabytes = ((whole * elementTypes[this.type].bytes) / 1e9).toPrecision(3);
      throw new Error(`cannot allocate ${this.spec.name}, which takes ${gigabytes} GB`, { cause });
    }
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

  /** Whether two copies hold the same bits. */
  equals(other: HostOperand): boolean {
    return bytesOf(this.data).equals(bytesOf(other.data));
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
    const { encode } = formats[this.type];
    const items: Items = this.data;
    for (let member = 0; member < this.problem.batchCount; member++) {
      this.#eachStored(member, (_i, _j, at) => {
        for (let lane = 0; lane < this.lanes; lane++) items[at + lane] = encode(next());
      });
    }
  }

  /** Stores those elements of `matrix` that the operand has a place for. */
  write(member: number, { rows, re, im }: Matrix): void {
    const { encode } = formats[this.type];
    const items: Items = this.data;
    this.#eachStored(member, (i, j, at) => {
      items[at] = encode(re[i + j * rows] as number);
      if (im) items[at + 1] = encode(im[i + j * rows] as number);
    });
  }

  /**
   * The matrix that a member stands for. A Hermitian input's diagonal is real whatever is stored;
   * an output's has to be stored so.
   */
  read(member: number, as: 'input' | 'output'): Matrix {
    const { rows, columns, unitDiagonal } = this.#geometry;
    const matrix = new Matrix(rows, columns, this.lanes === 2);
    const { re, im } = matrix;
    const { decode } = formats[this.type];
    const mirror = this.spec.structure?.mirror;
    const sign = mirror === 'hermitian' ? -1 : 1;
    this.#eachStored(member, (i, j, at) => {
      const real = decode(this.data[at] as number);
      re[i + j * rows] = real;
      if (mirror) re[j + i * rows] = real;
      if (!im || (i === j && sign < 0 && as === 'input')) return;
      const imaginary = decode(this.data[at + 1] as number);
      if (mirror) im[j + i * rows] = sign * imaginary;
      im[i + j * rows] = imaginary;
    });
    if (unitDiagonal) for (let i = 0; i < rows; i++) matrix.set(i, i, 1);
    return matrix;
  }

  /** Describes the first change since `before` that is not to an element of an output. */
  strayChange(before: HostOperand, isOutput: boolean): string | undefined {
    const expected = isOutput ? before.data.slice() : before.data;
    const items: Items = expected;
    for (let member = 0; isOutput && member < this.problem.batchCount; member++) {
      this.#eachStored(member, (_i, _j, at) => {
        for (let lane = 0; lane < this.lanes; lane++)
          items[at + lane] = this.data[at + lane] as number;
      });
    }
    const [got, wanted] = [bytesOf(this.data), bytesOf(expected)];
    if (got.equals(wanted)) return undefined;
    const byte = got.findIndex((value, index) => value !== wanted[index]);
    const element = Math.floor(byte / elementTypes[this.type].bytes) - guard;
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
