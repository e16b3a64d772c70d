// Results that the caller gave no array for.
import { type ElementType, elementTypes, type Operand, typeOf } from '@rocjs/blas-spec';
import { RocblasError } from '../errors.js';
import type { Entry } from './addon.js';
import { allocateHost, numbersIn } from './numbers.js';

const scratch: Partial<Record<ElementType, ArrayBufferView>> = {};

function resultType(f: Entry, index: number): ElementType {
  return typeOf(f.precision, f.routine.arguments[index] as Operand);
}

/** An array for `count` results. A single one is read straight after the call, so it is reused. */
export function resultArray(f: Entry, index: number, count: number): ArrayBufferView {
  const type = resultType(f, index);
  if (count === 1) {
    scratch[type] ??= allocateHost(type, 1);
    return scratch[type];
  }
  try {
    return allocateHost(type, count);
  } catch (cause) {
    throw new RocblasError('memory_error', `${f.name}: cannot allocate ${count} results`, {
      cause,
    });
  }
}

/** What the function returns: a number or `[re, im]`, or a list of those for a batch. */
export function readResult(f: Entry, index: number, array: unknown): unknown {
  const type = resultType(f, index);
  const numbers = numbersIn(type, array as ArrayBufferView);
  const { complex } = elementTypes[type];
  if (f.form === 'plain') return complex ? [numbers[0], numbers[1]] : numbers[0];
  if (!complex) return Array.from(numbers);
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}
