// What a layout covers, and whether layouts fit together.
import type { Call } from '../call/call.js';
import type { MatrixLayoutAttributes } from '../descriptors/matrix-layout.js';
import { badArgument, HipblasltError } from '../errors.js';
import type { Transpose } from '../types.js';

export type Layout = Readonly<MatrixLayoutAttributes>;

/** The number of adjacent elements: the least leading dimension. */
export const lineOf = (x: Layout): number => (x.order === 'col' ? x.rows : x.cols);
export const lineCountOf = (x: Layout): number => (x.order === 'col' ? x.cols : x.rows);
export const rowsOf = (x: Layout, op: Transpose): number => (op === 'N' ? x.rows : x.cols);
export const colsOf = (x: Layout, op: Transpose): number => (op === 'N' ? x.cols : x.rows);

/** The elements from the first to the last of one matrix. */
export function extentOf(x: Layout): number {
  return x.rows === 0 || x.cols === 0 ? 0 : (lineCountOf(x) - 1) * x.ld + lineOf(x);
}

export function checkLd(caller: string, name: string, x: Layout): void {
  if (x.ld >= lineOf(x) || lineCountOf(x) === 0) return;
  const side = x.order === 'col' ? 'rows' : 'cols';
  throw badArgument(caller, name, `be at least ${side} (${lineOf(x)})`, x.ld);
}

/** `matmul: op(A) is 4×3 and op(B) is 5×2: ...`. */
export function mismatch(
  caller: string,
  left: string,
  right: string,
  rule: string,
): HipblasltError {
  return new HipblasltError('invalid_value', `${caller}: ${left} and ${right}: ${rule}`);
}

export function shape(name: string, x: Layout, op: Transpose = 'N'): string {
  return `${name} is ${rowsOf(x, op)}×${colsOf(x, op)}`;
}

export function checkBatch(
  caller: string,
  name: string,
  x: Layout,
  outName: string,
  out: Layout,
): void {
  if (x.batchCount === out.batchCount) return;
  const left = `${name}.batchCount is ${x.batchCount}`;
  const right = `${outName}.batchCount is ${out.batchCount}`;
  throw mismatch(caller, left, right, 'they must be equal (a stride of 0 repeats one matrix)');
}

/** Gives a matrix its slot. One that is `'unused'` may be anything. */
export function addMatrix(
  call: Call,
  use: 'input' | 'output' | 'unused',
  name: string,
  x: Layout,
  value: unknown,
): void {
  const at = { ld: x.ld, stride: x.stridedBatchOffset };
  if (use === 'output') call.output(name, x.type, value, extentOf(x), at);
  else call.input(name, x.type, value, use === 'input' ? extentOf(x) : 0, at);
}

/** Adds the slot of the transposes, and of the orders of the call's first slots. */
export function addForm(
  call: Call,
  opA: Transpose,
  opB: Transpose,
  matrices: readonly Layout[],
): void {
  const rowOrders = matrices.reduce(
    (bits, x, i) => (x.order === 'row' ? bits | (1 << i) : bits),
    0,
  );
  const letter = (op: Transpose) => (op === 'N' ? 'N' : 'T').charCodeAt(0);
  call.numbers(letter(opA), letter(opB), rowOrders);
}
