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

/** Uniform in [-1, 1), by xorshift. int8 is in [-64, 64): without VNNI, oneDNN saturates beyond. */
function fillRandom(array: Numbers, type: ElementType, seed: number): void {
  const values = type === 'bf16' ? new Float32Array(array.length) : array;
  const scale = type === 'i8' ? 2 ** -25 : 2 ** -31;
  let state = Math.imul(seed, 0x9e3779b1);
  for (let i = 0; i < array.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    values[i] = state * scale;
  }
  if (type === 'bf16') array.set(toBf16(values));
}

function makeDominant(array: Numbers, operand: Operand, { precision, scope }: Problem): void {
  const { layout } = operand;
  if (layout.kind !== 'matrix') throw new Error(`${operand.name} has no diagonal to make dominant`);
  const order = Math.min(evaluate(layout.rows, scope), evaluate(layout.columns, scope));
  const { complex } = elementTypes[typeOf(precision, operand)];
  const diagonal = complex ? [2, 0] : [2];
  const step = (evaluate(layout.step, scope) + 1) * diagonal.length;
  // Shrinking the rest, rather than growing the diagonal, also serves a unit-diagonal solve.
  array.set(array.map((value) => value / order));
  for (let i = 0; i < order; i++) array.set(diagonal, i * step);
}

/** Allocates and fills a problem's operands. */
export function createOperands(problem: Problem): Operands {
  const entries = problem.operands.map((operand, index) => {
    const count = evaluate(extent(operand), problem.scope);
    const type = typeOf(problem.precision, operand);
    const array = allocate(type, count);
    if (operand.access !== 'write') fillRandom(array, type, index + 1);
    if (problem.case.dominant?.includes(operand.name)) makeDominant(array, operand, problem);
    return [operand.name, array];
  });
  return Object.fromEntries(entries);
}
