import type { ElementType } from '@rocjs/blas-spec';

/** The TypedArrays that carry operands. */
export type Storage = Float32Array | Float64Array;

/** How the clients hold numbers of one element type. */
export interface Format {
  allocate(lanes: number): Storage;
  /** Half the distance from 1 to the next number. */
  roundoff: number;
}

const single: Format = { allocate: (lanes) => new Float32Array(lanes), roundoff: 2 ** -24 };
const double: Format = { allocate: (lanes) => new Float64Array(lanes), roundoff: 2 ** -53 };

export const formats: Record<ElementType, Format> = {
  f32: single,
  f64: double,
  cf32: single,
  cf64: double,
};
