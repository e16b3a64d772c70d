// The seeded inputs. Every process derives the same ones from the problem alone.
import {
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  type Operand,
  typeOf,
} from '@rocjs/blas-spec';
import { toBf16 } from '@rocjs/hip-runtime';
import koffi from 'koffi';
import type { Problem } from './problem.js';

export type Numbers = Float32Array | Float64Array | Int32Array | Int8Array | Uint16Array;

/** A problem's arrays, by operand name. */
export type Operands = Record<string, Numbers>;

type Carrier = {
  new (buffer: ArrayBuffer, offset: number, length: number): Numbers;
  BYTES_PER_ELEMENT: number;
};

const carriers: Partial<Record<string, Carrier>> = {
  Float32Array,
  Float64Array,
  Int32Array,
  Int8Array,
  Uint16Array,
};

const cacheLine = 64;
const offsetInLine = 16;

/**
 * Alignment moves timings, so it cannot be left to each process's allocator. Every array starts 16
 * bytes into a cache line, where a user's large TypedArray does.
 */
export function allocate(type: ElementType, count: number): Numbers {
  const { array, bytes } = elementTypes[type];
  const Type = carriers[array];
  if (!Type) throw new Error(`no peer is called with ${type}`);
  const buffer = new ArrayBuffer(count * bytes + 2 * cacheLine);
  const misalignment = Number(koffi.address(buffer) % BigInt(cacheLine));
  const offset = cacheLine - misalignment + offsetInLine;
  return new Type(buffer, offset, (count * bytes) / Type.BYTES_PER_ELEMENT);
}

/** Room for an operand, in all the members of a batch. */
export function allocateOperand(problem: Problem, operand: Operand): Numbers {
  const count = problem.batchCount * evaluate(extent(operand), problem.scope);
  return allocate(typeOf(problem.precision, operand), count);
}

/** Uniform in [-scale, scale), by xorshift. */
function fillRandom(array: Numbers, seed: number, scale: number): void {
  const factor = scale * 2 ** -31;
  let state = Math.imul(seed, 0x9e3779b1);
  for (let i = 0; i < array.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    array[i] = state * factor;
  }
}

/**
 * Integers that every library holds exactly, in f32, bf16 or 8 bits. B is not negative, since some
 * peers take it unsigned, and two products fit the 16 bits in which they add them without VNNI. Each
 * of a layer's rows has a weight of 127, which makes the row's scale 1.
 */
function fillIntegers(array: Numbers, operand: Operand, seed: number, problem: Problem): void {
  const integers = new Int8Array(array.length);
  const layer = problem.case.prepacked !== undefined;
  fillRandom(integers, seed, layer ? 127 : 64);
  array.set(operand.name === 'B' ? integers.map(Math.abs) : integers);
  if (!layer || operand.name !== 'A') return;
  for (let i = 0; i < array.length; i += Number(problem.values.lda)) array[i] = 127;
}

function fill(array: Numbers, operand: Operand, seed: number, problem: Problem): void {
  const type = typeOf(problem.precision, operand);
  const overwritten = operand.overwrittenIf && problem.scope.betaIsZero;
  // Even zeros are written, so that the first call has no page to fault in.
  if (operand.access === 'write' || (overwritten && array.length > 2 ** 16)) array.fill(0);
  else if (type === 'i8' || problem.case.prepacked) fillIntegers(array, operand, seed, problem);
  else if (type !== 'bf16') fillRandom(array, seed, 1);
  else {
    const values = new Float32Array(array.length);
    fillRandom(values, seed, 1);
    array.set(toBf16(values));
  }
}

function makeDominant(array: Numbers, operand: Operand, { precision, scope }: Problem): void {
  const { layout } = operand;
  if (layout.kind !== 'matrix') throw new Error(`${operand.name} has no diagonal to make dominant`);
  const order = Math.min(evaluate(layout.rows, scope), evaluate(layout.columns, scope));
  const { complex } = elementTypes[typeOf(precision, operand)];
  const diagonal = complex ? [2, 0] : [2];
  const step = (evaluate(layout.step, scope) + 1) * diagonal.length;
  // Shrinking the rest, rather than growing the diagonal, also serves a unit-diagonal solve.
  for (let i = 0; i < array.length; i++) array[i] = (array[i] as number) / order;
  for (let i = 0; i < order; i++) array.set(diagonal, i * step);
}

/** Allocates and fills a problem's operands. */
export function createOperands(problem: Problem): Operands {
  const entries = problem.operands.map((operand, index) => {
    const array = allocateOperand(problem, operand);
    fill(array, operand, index + 1, problem);
    if (problem.case.dominant?.includes(operand.name)) makeDominant(array, operand, problem);
    return [operand.name, array];
  });
  return Object.fromEntries(entries);
}
