// The arrays of a matmul: what they hold, and their copies in device memory.
import { elementTypes } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { Mismatch } from '../check/check-claim.js';
import { formats } from '../data/formats.js';
import { footprint, guard, Operand } from './operand.js';
import { linesOf, type Matmul, type PerOperand, scaleNames } from './problem.js';

export type Operands = PerOperand<Operand>;
export type Arrays = PerOperand<lt.Operand>;

/**
 * The rows of op(A) and the columns of op(B) repeat after so many, so that few sums give the
 * reference every element of any product. No tile or block is a multiple of these primes.
 */
const rowPeriod = 61;
const columnPeriod = 53;

/** Converts each operand. One that is passed twice is converted once. */
export function mapOperands<T, U>(operands: PerOperand<T>, convert: (from: T) => U): PerOperand<U> {
  const done = new Map([...new Set(Object.values(operands))].map((each) => [each, convert(each)]));
  const entries = Object.entries(operands).map(([name, each]) => [name, done.get(each)]);
  return Object.fromEntries(entries);
}

/** The names of the operands that a matmul writes. */
export function outputsOf({ gradient }: Matmul): string[] {
  return ['D', 'amaxD', gradient ? 'bias' : 'aux'];
}

/** The bytes of one copy of a group's operands. */
export function bytesOf(matmuls: Matmul[]): number {
  const layouts = matmuls.flatMap((matmul) => Object.values(matmul.layouts));
  return layouts.reduce((sum, each) => sum + footprint(each) * elementTypes[each.type].bytes, 0);
}

const isTensorType = (type: string): type is lt.TensorType => /^(b?f16|f32)$/.test(type);

/** Sets a scale to the amax of the factor's first matrix: the library's, checked, if it has one. */
function scaleByAmax(factor: Operand, scale: Operand): void {
  const { type, ld } = factor.layout;
  const { length, count } = linesOf(factor.layout);
  if (ld !== length) throw new Error('amaxScaleA and amaxScaleB need a matrix with no padding');
  const wanted = factor.view().values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  // Only the CPU device has amax.
  if (!isTensorType(type) || scale.layout.type !== 'f32' || hip.getPlatform() !== 'cpu') {
    scale.assign(() => wanted);
    return;
  }
  lt.amax(type, 'f32', scale.array, factor.array, count, length);
  const [got] = scale.view().values;
  if (got !== wanted) throw new Mismatch(`amax is ${got}, expected ${wanted}`);
}

/** The operands of the matmul at `index` in its group. One that must not be read stays NaN. */
export function makeOperands(input: Case, matmul: Matmul, index: number): Operands {
  const { alpha, beta, transA, transB, gradient, epilogue } = matmul;
  const operands = mapOperands(matmul.layouts, (layout) => new Operand(layout));
  const { A, B, C, aux, bias } = operands;
  const kind = String(input.initialization ?? 'hpl');
  const first = 4 * (index % 3);
  if (alpha !== 0 || epilogue === 'bgrada' || input.amaxScaleA) {
    A.fill(kind, first, { [transA === 'N' ? 'rows' : 'cols']: rowPeriod });
  }
  if (alpha !== 0 || epilogue === 'bgradb' || input.amaxScaleB) {
    B.fill(kind, first + 1, { [transB === 'N' ? 'cols' : 'rows']: columnPeriod });
  }
  if (beta !== 0) C.fill(kind, first + 2);
  // GELU's slope is 0 or 1 at nearly every integer.
  if (gradient) aux?.fill('trig_float', first + 3);
  else bias?.fill(kind, first + 3);

  for (const [position, name] of [...scaleNames, 'alphaVector' as const].entries()) {
    const whole = operands[name]?.layout.type === 'i32';
    operands[name]?.assign((i) => {
      const draw = (5 * i + 3 * position + index) % 13;
      return whole ? 2 + (draw % 3) : 0.15 + draw / 10;
    });
  }
  if (input.amaxScaleA && operands.aScale) scaleByAmax(A, operands.aScale);
  if (input.amaxScaleB && operands.bScale) scaleByAmax(B, operands.bScale);
  return operands;
}

/** Copies of operands in device memory, guards included, which last as long as this does. */
export class DeviceMemory {
  readonly #copies = new Map<Operand, hip.DeviceArray<hip.ElementType>>();
  readonly #scalars: hip.DeviceArray<hip.ElementType>[] = [];

  constructor(readonly managed = false) {}

  /** Copies the operands, and returns what to pass for them. */
  upload(operands: Operands): Arrays {
    return mapOperands(operands, (operand) => {
      const allocate = this.managed ? hip.mallocManaged : hip.malloc;
      const copy = allocate(operand.layout.type, operand.data.length);
      hip.memcpy(copy, operand.data);
      this.#copies.set(operand, copy);
      return copy.subarray(guard, copy.length - guard);
    });
  }

  /** Overwrites each uploaded operand with what its copy holds now. */
  download(): void {
    for (const [operand, copy] of this.#copies) hip.memcpy(operand.data, copy);
  }

  /** A device array that holds one number. */
  scalar(type: lt.DataType, value: number): lt.Operand {
    const array = hip.malloc(type, 1);
    hip.memcpy(array, formats[type].from([value]));
    this.#scalars.push(array);
    return array;
  }

  [Symbol.dispose](): void {
    for (const array of [...this.#copies.values(), ...this.#scalars]) hip.free(array);
  }
}
