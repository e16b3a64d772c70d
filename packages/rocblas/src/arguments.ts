// The types of the routines' arguments.
import type { DeviceArray, ElementType, HostArray } from '@rocjs/hip-runtime';

/** How a matrix is used: as it is, transposed, or transposed and conjugated. */
export type Transpose = 'N' | 'T' | 'C' | 'n' | 't' | 'c';

/** A complex number. */
export type Complex = readonly [re: number, im: number];

/** A matrix or vector: a TypedArray (complex numbers interleaved) or a device array. */
export type Operand<T extends ElementType> = HostArray<T> | DeviceArray<T>;

/** The members of a batch. */
export type OperandList<T extends ElementType> = readonly Operand<T>[];

/** A coefficient: a number, `[re, im]` if complex, or an array that starts with it. */
export type Scalar<T extends ElementType> =
  number | (T extends 'cf32' | 'cf64' ? Complex : never) | Operand<T>;
