// The types of the routines' arguments.
import type { DeviceArray, ElementType, HostArray } from '@rocjs/hip-runtime';

/** How a matrix is used: as it is, transposed, or transposed and conjugated. */
export type Transpose = 'N' | 'T' | 'C' | 'n' | 't' | 'c';

/** The triangle of a matrix that is stored: upper or lower. */
export type Fill = 'U' | 'L' | 'u' | 'l';

/** The side that a matrix multiplies from: left or right. */
export type Side = 'L' | 'R' | 'l' | 'r';

/** Whether a triangular matrix has a stored diagonal (`'N'`) or an implied one of ones (`'U'`). */
export type Diagonal = 'N' | 'U' | 'n' | 'u';

/** Whether `gemmEx` chooses its own kernel, or runs the one that `solutionIndex` names. */
export type GemmAlgorithm = 'standard' | 'solution_index';

/** What `gemmEx3` rounds A and B to before it sums their products in f32: `'f32'` leaves them. */
export type CompositeType = 'f32' | `${'f8' | 'bf8'}_${'f8' | 'bf8'}_f32`;

/** What `geamEx` takes over k: the least of the sums, or the sum of the minima. */
export type GeamOperation = 'min_plus' | 'plus_min';

/** A complex number. */
export type Complex = readonly [re: number, im: number];

/** A matrix or vector: a TypedArray (complex numbers interleaved) or a device array. */
export type Operand<T extends ElementType> = HostArray<T> | DeviceArray<T>;

/** The members of a batch. */
export type OperandList<T extends ElementType> = readonly Operand<T>[];

/** A coefficient: a number, `[re, im]` if complex, or an array that starts with it. */
export type Scalar<T extends ElementType> =
  number | (T extends 'cf32' | 'cf64' ? Complex : never) | Operand<T>;

/** A result as a function returns it. */
export type Value<T extends ElementType> = T extends 'cf32' | 'cf64' ? Complex : number;
