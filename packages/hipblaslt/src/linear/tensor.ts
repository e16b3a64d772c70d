// Checks of the arrays that a layer takes. Each property of the caller's is read once.
import { interop } from '@rocjs/hip-runtime';
import { badArgument, HipblasltError } from '../errors.js';

/** Row-major numbers and their shape. */
export interface Tensor {
  data: Float32Array;
  shape: readonly number[];
}

export function show(shape: readonly unknown[]): string {
  return `[${shape.map(interop.describe).join(', ')}]`;
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, side) => size * side, 1);
}

export function refusal(caller: string, message: string): HipblasltError {
  return new HipblasltError('invalid_value', `${caller}: ${message}`);
}

function floatCount(caller: string, name: string, value: unknown): number {
  const info = interop.hostArrayInfo(value);
  if (info?.kind === 'Float32Array' && !info.detached) return info.length;
  throw badArgument(caller, name, 'be a Float32Array', value);
}

/** A copy of the shape, with data that fills it exactly. */
export function checkTensor(
  caller: string,
  name: string,
  value: unknown,
): { data: Float32Array; shape: number[] } {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    throw badArgument(caller, name, 'be { data, shape }', value);
  }
  const { data, shape: given } = value as Tensor;
  if (!Array.isArray(given)) throw badArgument(caller, `${name}.shape`, 'be an array', given);
  const shape: number[] = [];
  for (const side of given) {
    if (!Number.isSafeInteger(side) || side < 0) {
      throw badArgument(caller, `${name}.shape[${shape.length}]`, 'be a whole number', side);
    }
    shape.push(side);
  }
  const length = floatCount(caller, `${name}.data`, data);
  if (length === sizeOf(shape)) return { data, shape };
  const expected = `have ${sizeOf(shape)} elements for shape ${show(shape)}`;
  throw badArgument(caller, `${name}.data`, expected, data);
}

/** The data of a tensor of `shape`, or a bare array of its size. With `room`, that may be longer. */
export function checkData(
  caller: string,
  name: string,
  value: unknown,
  shape: readonly number[],
  room = false,
): Float32Array {
  if (ArrayBuffer.isView(value) || Array.isArray(value)) {
    const [array, size] = [value as Float32Array, sizeOf(shape)];
    const length = floatCount(caller, name, array);
    if (length === size) return array;
    if (length > size && room) return array.subarray(0, size);
    const expected = `have ${room ? 'at least ' : ''}${size} elements for shape ${show(shape)}`;
    throw badArgument(caller, name, expected, array);
  }
  const { data, shape: own } = checkTensor(caller, name, value);
  if (own.length === shape.length && own.every((side, i) => side === shape[i])) return data;
  throw refusal(caller, `${name} must have shape ${show(shape)}, got ${show(own)}`);
}

/** Whether two arrays share any memory. */
export function overlap(a: Float32Array, b: Float32Array): boolean {
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < a.byteOffset + a.byteLength
  );
}
