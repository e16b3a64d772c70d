import { interop } from '@rocjs/hip-runtime';
import { HipblasError } from '../index.js';

/** What went wrong. */
export type LinalgCode =
  'argument' | 'shape' | 'not_finite' | 'singular' | 'not_positive_definite' | 'out_of_memory';

/** Thrown by the functions of `@rocjs/hipblas/linalg`. */
export class LinalgError extends HipblasError {
  override readonly name = 'LinalgError';
  /** The kind of fault, for a program to act on. */
  readonly code: LinalgCode;

  constructor(code: LinalgCode, message: string, options?: ErrorOptions) {
    super(code === 'out_of_memory' ? 'alloc_failed' : 'invalid_value', message, options);
    this.code = code;
  }
}

export function badArgument(caller: string, name: string, expected: string, got: unknown) {
  const message = `${caller}: ${name} must be ${expected}, got ${interop.describe(got)}`;
  return new LinalgError('argument', message);
}

export function show(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

/** Says what is wrong with the operands' shapes, and shows them all. */
export function badShapes(
  caller: string,
  rule: string,
  operands: Record<string, { shape: readonly number[] }>,
): LinalgError {
  const shapes = Object.entries(operands).map(([name, { shape }]) => `${name} is ${show(shape)}`);
  return new LinalgError('shape', `${caller}: ${rule}, but ${shapes.join(' and ')}`);
}

/** Throws for the first NaN or infinity of the matrix `a`. Callers look only when they suspect one. */
export function checkFinite(caller: string, data: ArrayLike<number>, columns: number): void {
  for (let at = 0; at < data.length; at++) {
    if (Number.isFinite(data[at])) continue;
    const place = `a[${Math.floor(at / columns)}][${at % columns}]`;
    throw new LinalgError('not_finite', `${caller}: a must be finite, but ${place} is ${data[at]}`);
  }
}
