// Vectors and matrices between host and device.
import {
  type DeviceArray,
  HipError,
  interop,
  memcpy2D,
  memcpy2DAsync,
  type Stream,
  type TypedArray,
} from '@rocjs/hip-runtime';
import { atLeast, badArgument, badSize, fromRuntime } from './argument-errors.js';
import { RocblasError } from './errors.js';

type Memory = DeviceArray | TypedArray;

/** `n` elements of `elemSize` bytes, from x to y. */
export type VectorCopy = [
  n: number,
  elemSize: number,
  x: Memory,
  incx: number,
  y: Memory,
  incy: number,
];

/** A column-major matrix with elements of `elemSize` bytes, from A to B. */
export type MatrixCopy = [
  rows: number,
  cols: number,
  elemSize: number,
  A: Memory,
  lda: number,
  B: Memory,
  ldb: number,
];

/** The stream of a queued copy. */
export type OnStream = [stream?: Stream | null];

/** An array, and the elements from one of its columns to the next. */
type End = [name: string, array: Memory, step: number];

function checkAtLeast(caller: string, name: string, value: number, least: number, bound?: string) {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw badSize(caller, name, value, bound ? atLeast(bound, least) : `at least ${least}`);
}

function copy(
  caller: string,
  shape: [number, number, number],
  from: End,
  to: End,
  queue?: OnStream,
) {
  const [rows, columns, elemSize] = shape;
  if (rows === 0 || columns === 0) return;
  for (const [name, array, step] of [from, to]) {
    const usable = interop.deviceArrayInfo(array) ?? interop.hostArrayInfo(array);
    const got = interop.describe(array);
    if (!usable) throw badArgument('invalid_pointer', caller, name, 'be an array', got);
    const bytes = ((columns - 1) * step + rows) * elemSize;
    if (array.byteLength >= bytes) continue;
    throw badArgument('invalid_size', caller, name, `have at least ${bytes} bytes`, got);
  }
  const pitch = ([, , step]: End) => (columns === 1 ? rows : step) * elemSize;
  const box = [to[1], pitch(to), from[1], pitch(from), rows * elemSize, columns] as const;
  try {
    if (queue) memcpy2DAsync(...box, ...queue);
    else memcpy2D(...box);
  } catch (cause) {
    if (!(cause instanceof HipError)) throw cause;
    if (!cause.status.startsWith('invalid')) throw fromRuntime(cause);
    throw new RocblasError('invalid_value', `${caller}: ${cause.message}`, { cause });
  }
}

function copyVector(caller: string, [n, elemSize, x, incx, y, incy]: VectorCopy, queue?: OnStream) {
  checkAtLeast(caller, 'n', n, 0);
  if (n === 0) return;
  checkAtLeast(caller, 'elemSize', elemSize, 1);
  checkAtLeast(caller, 'incx', incx, 1);
  checkAtLeast(caller, 'incy', incy, 1);
  copy(caller, [1, n, elemSize], ['x', x, incx], ['y', y, incy], queue);
}

function copyMatrix(caller: string, matrix: MatrixCopy, queue?: OnStream) {
  const [rows, cols, elemSize, A, lda, B, ldb] = matrix;
  checkAtLeast(caller, 'rows', rows, 0);
  checkAtLeast(caller, 'cols', cols, 0);
  checkAtLeast(caller, 'elemSize', elemSize, 1);
  checkAtLeast(caller, 'lda', lda, rows, 'rows');
  checkAtLeast(caller, 'ldb', ldb, rows, 'rows');
  copy(caller, [rows, cols, elemSize], ['A', A, lda], ['B', B, ldb], queue);
}

/** Copies the host vector x to the device vector y, after the null stream's work. */
export function setVector(...vector: VectorCopy): void {
  copyVector('setVector', vector);
}

/** Copies the device vector x to the host vector y, after the null stream's work. */
export function getVector(...vector: VectorCopy): void {
  copyVector('getVector', vector);
}

/** Copies the host matrix A to the device matrix B, after the null stream's work. */
export function setMatrix(...matrix: MatrixCopy): void {
  copyMatrix('setMatrix', matrix);
}

/** Copies the device matrix A to the host matrix B, after the null stream's work. */
export function getMatrix(...matrix: MatrixCopy): void {
  copyMatrix('getMatrix', matrix);
}

/** Queues a `setVector` on a stream, by the rules of `memcpyAsync`. */
export function setVectorAsync(...values: [...VectorCopy, ...OnStream]): void {
  copyVector('setVectorAsync', values as VectorCopy, [values[6]]);
}

/** Queues a `getVector` on a stream, by the rules of `memcpyAsync`. */
export function getVectorAsync(...values: [...VectorCopy, ...OnStream]): void {
  copyVector('getVectorAsync', values as VectorCopy, [values[6]]);
}

/** Queues a `setMatrix` on a stream, by the rules of `memcpyAsync`. */
export function setMatrixAsync(...values: [...MatrixCopy, ...OnStream]): void {
  copyMatrix('setMatrixAsync', values as MatrixCopy, [values[7]]);
}

/** Queues a `getMatrix` on a stream, by the rules of `memcpyAsync`. */
export function getMatrixAsync(...values: [...MatrixCopy, ...OnStream]): void {
  copyMatrix('getMatrixAsync', values as MatrixCopy, [values[7]]);
}
