/** The numbers of a tensor: f32 or f64. */
export type FloatArray = Float32Array | Float64Array;

/** Row-major numbers and their shape. */
export interface Tensor<Data extends FloatArray = FloatArray> {
  data: Data;
  shape: number[];
}

/** Arrays within arrays. The innermost may be Float32Arrays or Float64Arrays. */
export type Nested = readonly number[] | readonly (Nested | FloatArray)[];

/** What every function takes: `{ data, shape }`, nested arrays, or a TypedArray as a vector. */
export type TensorLike =
  | { readonly data: FloatArray | readonly number[]; readonly shape: readonly number[] }
  | Nested
  | FloatArray;

type KindOfData<D> = D extends Float32Array ? 'f32' : D extends Float64Array ? 'f64' : 'plain';

type Kind<T> = T extends { data: infer Data }
  ? KindOfData<Data>
  : T extends readonly (infer Row)[]
    ? Row extends readonly (infer Inner)[]
      ? KindOfData<Inner>
      : KindOfData<Row>
    : KindOfData<T>;

type Promoted<A, B> = A extends 'f64'
  ? Float64Array
  : B extends 'f64'
    ? Float64Array
    : 'f32' extends A | B
      ? Float32Array
      : Float64Array;

/** The tensor that operands give: f32 if they have a Float32Array and no Float64Array, else f64. */
export type Result<A, B = number[]> = Tensor<Promoted<Kind<A>, Kind<B>>>;
