import type { WeightFormat } from '@rocjs/hipblaslt';

/** The value of a flag, size, leading dimension, increment or scalar. */
export type Value = string | number | readonly [re: number, im: number];

/** One call to time. Everything that it leaves out follows from the routine table. */
export interface Case {
  /** The routine's name in the table: `gemm`. */
  routine: string;
  /**
   * What its function's name has besides the routine's: `s` for `sgemm` and for `isamax`.
   * For `gemmEx`, the types of its inputs and output: `bf16:f32`.
   */
  precision: string;
  /**
   * Arguments by name. Sizes are required. By default a flag takes its first value, beta is 0, any
   * other scalar is 1, and operands are contiguous. A `batchCount` makes it a strided batch.
   */
  values: Readonly<Record<string, Value>>;
  /**
   * The case is a layer, `sgemm TN` whose A stays the same. A library may pack A before it is timed,
   * and store it in this format.
   */
  prepacked?: WeightFormat;
  /** Its operands are several times the size of the caches, so memory bandwidth is its limit. */
  outOfCache?: boolean;
  /** The libraries that are there for context run it too. */
  context?: boolean;
  /** It is also run with more threads than there are cores. */
  oversubscribed?: boolean;
  /** Matrices that get a dominant real diagonal, as solves and factorisations need. */
  dominant?: readonly string[];
  /** It factors a random matrix, whose condition number, about its order, magnifies rounding. */
  illConditioned?: boolean;
  /** An output that may replace an input does so. */
  inPlace?: boolean;
  /** The routine updates its input, but calling it again and again does no harm (axpy, ger). */
  repeatable?: boolean;
  /**
   * The Fortran argument list, where it is not ours. Besides our arguments' names it may hold
   * `work`, `lwork` and `info`.
   */
  fortranArguments?: readonly string[];
}

/** One case for each of the space-separated precisions and each set of values. */
export function cases(
  routine: string,
  precisions: string,
  valueSets: readonly Case['values'][],
  more: Partial<Case> = {},
): Case[] {
  return precisions
    .split(' ')
    .flatMap((precision) => valueSets.map((values) => ({ routine, precision, values, ...more })));
}
