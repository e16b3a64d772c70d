// Reads what callers pass. Data that is already in the right precision is never copied.
import { interop } from '@rocjs/hip-runtime';
import { badArgument, badShapes, LinalgError, show } from './errors.js';
import { allocate, f32, f64, type Precision, promoted } from './precision.js';
import type { FloatArray } from './types.js';

/** It also ends the descent into an array that contains itself. */
const maxDimensions = 16;

/** A checked operand. `source` is a TypedArray that fills the shape, or arrays yet to be walked. */
export interface Argument {
  readonly name: string;
  readonly shape: number[];
  /** None for plain numbers. */
  readonly precision: Precision | undefined;
  readonly source: FloatArray | unknown[];
  /** The shape that the arrays of `source` must have. */
  readonly nesting: number[];
}

export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (const side of shape) size *= side;
  return size;
}

/** The precision and true length of a live Float32Array or Float64Array. */
export function floats(value: unknown): { precision: Precision; length: number } | undefined {
  const info = interop.hostArrayInfo(value);
  if (!info || info.detached) return undefined;
  if (info.kind === 'Float32Array') return { precision: f32, length: info.length };
  return info.kind === 'Float64Array' ? { precision: f64, length: info.length } : undefined;
}

function tooDeep(caller: string, name: string): LinalgError {
  return new LinalgError('shape', `${caller}: ${name} has more than ${maxDimensions} dimensions`);
}

/** The first element at each depth gives the shape. `dataOf` holds the others to it. */
function readNested(caller: string, name: string, source: unknown[]): Argument {
  const shape: number[] = [];
  let inner: unknown = source;
  for (; Array.isArray(inner); inner = inner[0]) {
    if (shape.push(inner.length) > maxDimensions) throw tooDeep(caller, name);
  }
  const row = floats(inner);
  if (row) shape.push(row.length);
  return { name, shape, precision: row?.precision, source, nesting: shape };
}

function readShape(caller: string, name: string, given: unknown): number[] {
  if (!Array.isArray(given)) throw badArgument(caller, `${name}.shape`, 'an array', given);
  const shape: number[] = [];
  for (let i = 0; i < given.length; i++) {
    if (i === maxDimensions) throw tooDeep(caller, name);
    const side = given[i];
    if (!Number.isSafeInteger(side) || side < 0) {
      throw badArgument(caller, `${name}.shape[${i}]`, 'a whole number', side);
    }
    shape.push(side);
  }
  return shape;
}

export function read(caller: string, name: string, value: unknown): Argument {
  if (Array.isArray(value)) return readNested(caller, name, value);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    const vector = floats(value);
    const expected = '{ data, shape }, an array, a Float32Array or a Float64Array';
    if (!vector) throw badArgument(caller, name, expected, value);
    const shape = [vector.length];
    const source = value as FloatArray;
    return { name, shape, precision: vector.precision, source, nesting: shape };
  }
  const { data, shape: given } = value as { data: FloatArray | unknown[]; shape: unknown };
  const flat = Array.isArray(data) ? { precision: undefined, length: data.length } : floats(data);
  if (!flat) {
    throw badArgument(caller, `${name}.data`, 'a Float32Array, a Float64Array or an array', data);
  }
  const shape = readShape(caller, name, given);
  if (flat.length !== sizeOf(shape)) {
    const expected = `${sizeOf(shape)} numbers for shape ${show(shape)}`;
    const message = `${caller}: ${name}.data must have ${expected}, got ${flat.length}`;
    throw new LinalgError('shape', message);
  }
  return { name, shape, precision: flat.precision, source: data, nesting: [flat.length] };
}

/** As `read`, for the matrix `a`. */
export function readMatrix(caller: string, value: unknown, form?: 'square') {
  const a = read(caller, 'a', value);
  const [m = 0, n = 0] = a.shape;
  if (a.shape.length === 2 && (!form || m === n)) return { a, m, n };
  throw badShapes(caller, `a must be a ${form ? 'square ' : ''}matrix`, { a });
}

/** As `read`, for the `b` of `a x = b`: a vector, or a matrix of `count` columns. */
export function readRightHandSides(caller: string, a: Argument, value: unknown) {
  const b = read(caller, 'b', value);
  const [rows, count = 1] = b.shape;
  if (b.shape.length <= 2 && rows === a.shape[0]) return { b, count };
  throw badShapes(caller, 'b must be a vector or matrix with as many rows as a', { a, b });
}

/** The precision in which to work on these. */
export function precisionOf(a: Argument, b?: Argument): Precision {
  return promoted(a.precision, b?.precision) ?? f64;
}

function flatten(caller: string, { name, source, nesting }: Argument, data: FloatArray): void {
  const path: number[] = [];
  const place = () => `${name}${path.map((i) => `[${i}]`).join('')}`;
  let at = 0;
  const visit = (value: unknown): void => {
    const length = nesting[path.length] as number;
    const innermost = path.length === nesting.length - 1;
    if (innermost && floats(value)?.length === length) {
      data.set(value as FloatArray, at);
      at += length;
      return;
    }
    if (!Array.isArray(value) || value.length !== length) {
      const expected = `an array of ${length}, like the first, got ${interop.describe(value)}`;
      throw new LinalgError('shape', `${caller}: ${place()} must be ${expected}`);
    }
    for (let i = 0; i < length; i++) {
      const element: unknown = value[i];
      if (innermost && typeof element === 'number') {
        data[at++] = element;
        continue;
      }
      path.push(i);
      if (innermost) throw badArgument(caller, place(), 'a number', element);
      visit(element);
      path.pop();
    }
  };
  visit(source);
}

/** An operand's numbers in a precision. They may be the caller's own, and so are only to be read. */
export function dataOf(caller: string, argument: Argument, precision: Precision): FloatArray {
  const { source, shape } = argument;
  if (!Array.isArray(source) && floats(source)?.length !== sizeOf(shape)) {
    throw badArgument(caller, argument.name, 'left as it is during the call', source);
  }
  if (argument.precision === precision && !Array.isArray(source)) return source;
  const data = allocate(caller, precision, sizeOf(shape));
  flatten(caller, argument, data);
  return data;
}

/** Refuses a misspelt option, which would otherwise change the result in silence. */
export function readOptions<Name extends string>(
  caller: string,
  options: unknown,
  names: readonly Name[],
): { [_ in Name]?: unknown } {
  if (options === undefined || options === null) return {};
  const list = names.join(', ');
  if (typeof options !== 'object' || Array.isArray(options) || ArrayBuffer.isView(options)) {
    throw badArgument(caller, 'options', `an object with any of ${list}`, options);
  }
  const stray = Object.keys(options).find((name) => !names.includes(name as Name));
  if (stray !== undefined) throw badArgument(caller, 'an option', `one of ${list}`, stray);
  return options;
}
