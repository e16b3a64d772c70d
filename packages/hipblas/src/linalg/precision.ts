import * as hipblas from '../index.js';
import { LinalgError } from './errors.js';
import type { FloatArray } from './types.js';

const stems = [
  'copy',
  'dgmm',
  'dot',
  'geam',
  'geamStridedBatched',
  'gels',
  'gemm',
  'gemmStridedBatched',
  'gemv',
  'geqrf',
  'getrf',
  'getri',
  'getrs',
  'nrm2',
  'nrm2StridedBatched',
  'potrf',
  'scal',
  'syrk',
  'trsm',
  'trsv',
] as const;

/** The routines of one precision. Both have f64's types, so that each algorithm is written once. */
export type Routines = { [Stem in (typeof stems)[number]]: (typeof hipblas)[`d${Stem}`] };

export interface Precision {
  readonly type: 'f32' | 'f64';
  readonly array: Float32ArrayConstructor | Float64ArrayConstructor;
  /** The distance from 1 to the next number. */
  readonly epsilon: number;
  readonly leastNormal: number;
  readonly blas: Routines;
}

function routines(prefix: 's' | 'd'): Routines {
  return Object.fromEntries(stems.map((stem) => [stem, hipblas[`${prefix}${stem}`]])) as Routines;
}

export const f32: Precision = {
  type: 'f32',
  array: Float32Array,
  epsilon: 2 ** -23,
  leastNormal: 2 ** -126,
  blas: routines('s'),
};

export const f64: Precision = {
  type: 'f64',
  array: Float64Array,
  epsilon: 2 ** -52,
  leastNormal: 2 ** -1022,
  blas: routines('d'),
};

/** The wider of two precisions. Plain numbers have none, and go along with the other. */
export function promoted(a: Precision | undefined, b: Precision | undefined) {
  return a === f64 ? a : (b ?? a);
}

export function outOfMemory(caller: string, length: number, cause: unknown): LinalgError {
  const message = `${caller}: cannot allocate ${length} numbers`;
  return new LinalgError('out_of_memory', message, { cause });
}

/** A new array of zeros. */
export function allocate(caller: string, { array }: Precision, length: number): FloatArray {
  try {
    return new array(length);
  } catch (cause) {
    throw outOfMemory(caller, length, cause);
  }
}
