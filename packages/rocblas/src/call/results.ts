// Results that the caller gave no array for.
import {
  type ElementType,
  elementTypes,
  frameLayout,
  type Operand,
  typeOf,
} from '@rocjs/blas-spec';
import { RocblasError } from '../errors.js';
import type { Entry } from './addon.js';
import { frame } from './frame.js';
import { allocateHost, numbersIn } from './numbers.js';

/** A view of the frame for a function's single result, and how to read it. */
export interface ResultCell {
  readonly array: ArrayBufferView;
  read(): number | number[];
}

function resultType(f: Entry, index: number): ElementType {
  return typeOf(f.precision, f.routine.arguments[index] as Operand);
}

function makeCell(type: ElementType): ResultCell {
  const { array: carrier, complex } = elementTypes[type];
  const offset = frameLayout.returned * frame.BYTES_PER_ELEMENT;
  const array = new globalThis[carrier](frame.buffer, offset, complex ? 2 : 1);
  const parts = array as Float64Array;
  if (complex) return { array, read: () => [parts[0] as number, parts[1] as number] };
  if (array instanceof Uint16Array)
    return { array, read: () => numbersIn(type, array)[0] as number };
  if (array instanceof BigInt64Array) {
    // An index, read in little-endian halves: a BigInt would be allocated.
    const halves = new Uint32Array(frame.buffer, offset, 2);
    return { array, read: () => (halves[0] as number) + 2 ** 32 * (halves[1] as number) };
  }
  return { array, read: () => parts[0] as number };
}

/** An array for `count` results. A single one is read straight after the call, so it is reused. */
export function resultArray(f: Entry, index: number, count: number): ArrayBufferView {
  if (count === 1) {
    f.resultCell ??= makeCell(resultType(f, index));
    return f.resultCell.array;
  }
  try {
    return allocateHost(resultType(f, index), count);
  } catch (cause) {
    throw new RocblasError('memory_error', `${f.name}: cannot allocate ${count} results`, {
      cause,
    });
  }
}

/** What the function returns: a number or `[re, im]`, or a list of those for a batch. */
export function readResult(f: Entry, index: number, array: unknown): unknown {
  const cell = f.resultCell;
  if (cell && cell.array === array) return f.form === 'plain' ? cell.read() : [cell.read()];
  const type = resultType(f, index);
  const numbers = numbersIn(type, array as ArrayBufferView);
  const { complex } = elementTypes[type];
  if (f.form === 'plain') return complex ? [numbers[0], numbers[1]] : numbers[0];
  if (!complex) return Array.from(numbers);
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}
