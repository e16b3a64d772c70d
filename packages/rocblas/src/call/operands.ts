// Operands on their way to the addon. Device arrays are checked here and travel as addresses.
// A TypedArray's type, which cannot change, is checked here too: Node-API takes longer to name it
// than a tiny product takes. Its length is checked by the addon, against what Node-API reports.
import {
  type ElementType,
  elementTypes,
  frameLayout,
  type Operand,
  operandsOf,
  slotOffset,
  typeOf,
} from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { badArgument, badSize, fromRuntime } from '../argument-errors.js';
import { RocblasError } from '../errors.js';
import type { Entry } from './addon.js';
import { frame } from './frame.js';

const { describe, deviceArrayInfo, hostArrayInfo } = interop;
export const { kindOf } = interop;

/** What a call needs of one array. */
export interface Need {
  caller: string;
  name: string;
  type: ElementType;
  elements: number;
}

function needOf(f: Entry, index: number, elements: number, member?: number): Need {
  const operand = f.routine.arguments[index] as Operand;
  const name = member === undefined ? operand.name : `${operand.name}[${member}]`;
  return { caller: f.name, name, type: typeOf(f.precision, operand), elements };
}

function notAnOperand({ caller, name, type }: Need, got: string): RocblasError {
  const { array } = elementTypes[type];
  const expected = `be ${array.startsWith('I') ? 'an' : 'a'} ${array} or a device array of ${type}`;
  return badArgument('invalid_pointer', caller, name, expected, got);
}

function tooShort({ caller, name }: Need, needed: number, length: number): RocblasError {
  return badArgument(
    'invalid_size',
    caller,
    name,
    `have a length of at least ${needed}`,
    `${length}`,
  );
}

/** The address of a device array that meets the need; `undefined` for any other kind of value. */
export function deviceAddress(need: Need, value: unknown): number | undefined {
  const array = deviceArrayInfo(value);
  if (!array) return undefined;
  if (array.address < 0) throw notAnOperand(need, 'a device array that was freed');
  if (array.type !== need.type) throw notAnOperand(need, `a device array of ${array.type}`);
  if (array.length < need.elements) throw tooShort(need, need.elements, array.length);
  return array.address;
}

/** Throws unless `value` is a TypedArray that meets the need. */
export function checkHostArray(need: Need, value: unknown): void {
  const { array: kind, complex } = elementTypes[need.type];
  const array = hostArrayInfo(value);
  if (array?.detached)
    throw notAnOperand(need, `a ${array.kind} whose buffer is detached or shrunk`);
  const fits = array?.kind === kind || (array?.kind === 'Float16Array' && need.type === 'f16');
  if (!array || !fits) throw notAnOperand(need, describe(value));
  const needed = need.elements * (complex ? 2 : 1);
  if (array.length < needed) throw tooShort(need, needed, array.length);
}

/** What the addon takes for an operand of which `elements` are needed. */
export function settleOperand(
  f: Entry,
  index: number,
  value: unknown,
  elements: number,
  member?: number,
): unknown {
  if (kindOf(value) === f.carriers[index]) return value;
  if (elements === 0) return ArrayBuffer.isView(value) ? value : null;
  const need = needOf(f, index, elements, member);
  if (ArrayBuffer.isView(value)) {
    checkHostArray(need, value);
    return value;
  }
  const address = deviceAddress(need, value);
  if (address === undefined) throw notAnOperand(need, describe(value));
  return address;
}

/** What the addon takes for the list of a batch: a copy, so that reading it runs no getter. */
export function settleList(
  f: Entry,
  index: number,
  list: unknown,
  elements: number,
  batchCount: number,
): unknown {
  if (elements === 0) return null;
  const need = needOf(f, index, elements);
  if (!Array.isArray(list)) {
    const expected = 'be an array with an operand for each problem';
    throw badArgument('invalid_pointer', f.name, need.name, expected, describe(list));
  }
  if (list.length < batchCount) {
    const expected = `have at least batchCount (${batchCount}) members`;
    throw badArgument('invalid_size', f.name, need.name, expected, `${list.length}`);
  }
  const members: unknown[] = [];
  for (let i = 0; i < batchCount; i++) members.push(settleOperand(f, index, list[i], elements, i));
  return members;
}

/** The elements that a strided batch spans. It cannot run backwards from an array's start. */
export function batchSpan(
  f: Entry,
  index: number,
  extent: number,
  stride: number,
  batchCount: number,
): number {
  if (extent === 0 || batchCount === 1) return extent;
  // With a stride of 0 no array's length bounds the batch, and a call could go on for years.
  if (stride === 0 && batchCount > 2 ** 32) {
    throw badSize(f.name, 'batchCount', batchCount, 'at most 2^32 when a stride is 0');
  }
  if (stride >= 0) return (batchCount - 1) * stride + extent;
  throw badSize(f.name, (f.routine.arguments[index] as Operand).stride, stride, 'at least 0');
}

/** Throws the error for what the addon returned. `operands` are those that it was given. */
export function throwRefusal(f: Entry, refusal: number | string, operands: unknown[]): never {
  if (typeof refusal === 'string') {
    throw new RocblasError('invalid_value', `${f.name}: ${refusal}`, { argument: 'ipiv' });
  }
  if (refusal > 0) throw fromRuntime(interop.errorFromCode(f.name, refusal));
  const index = -1 - refusal;
  const read = (offset: number) => frame[offset] as number;
  const extent = read(slotOffset(index) + 1);
  const span = extent + (read(frameLayout.batchCount) - 1) * read(slotOffset(index) + 2);

  let value = operands[operandsOf(f.routine).indexOf(f.routine.arguments[index] as Operand)];
  let member: number | undefined;
  if (Array.isArray(value)) {
    member = read(frameLayout.refusedMember);
    value = value[member];
  }
  const need = needOf(f, index, span, member);
  if (ArrayBuffer.isView(value)) checkHostArray(need, value);
  // A getter among the later arguments freed it after it was checked.
  throw notAnOperand(need, 'a device array that was freed');
}
