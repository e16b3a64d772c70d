// The enums and operand types of the API.
import type { DeviceArray, TypedArray } from '@rocjs/hip-runtime';

export const dataTypes = [
  'f32',
  'f64',
  'f16',
  'bf16',
  'i8',
  'i32',
  'f8_e4m3_fnuz',
  'f8_e5m2_fnuz',
  'f8_e4m3',
  'f8_e5m2',
] as const;

/** The type of a matrix's elements. 16-bit floats travel in `Uint16Array`, 8-bit in `Uint8Array`. */
export type DataType = (typeof dataTypes)[number];

export const typeCodes = new Map(dataTypes.map((type, code) => [type, code]));

/** The type of the sums. `xf32` and the fast modes permit less precision; the CPU sums in f32. */
export const sumTypes = {
  f32: 'f32',
  f64: 'f64',
  i32: 'i32',
  xf32: 'f32',
  f32_fast_f16: 'f32',
  f32_fast_bf16: 'f32',
} as const;

/** The precision that a product is summed in. */
export type ComputeType = keyof typeof sumTypes;

// In the order of cpu-kernels' enum.
export const activations = ['none', 'relu', 'gelu', 'gelu_erf', 'silu'] as const;

export const epilogues = [
  'default',
  'relu',
  'bias',
  'relu_bias',
  'gelu',
  'gelu_bias',
  'gelu_aux',
  'gelu_aux_bias',
  'dgelu',
  'dgelu_bgrad',
  'bgrada',
  'bgradb',
  'gelu_erf',
  'gelu_erf_bias',
  'silu',
  'silu_bias',
] as const;

/** What is done to each tile of a product before it is stored. `gelu` is the tanh form. */
export type Epilogue = (typeof epilogues)[number];

export const pointerModes = ['host', 'device', 'alpha_device_vector_beta_host'] as const;

/** Where alpha and beta are, and whether alpha has an element for each row of D. */
export type PointerMode = (typeof pointerModes)[number];

export const scaleModes = ['scalar', 'vector'] as const;

/** Whether a factor has one scale, or one for each row of op(A) or column of op(B). */
export type ScaleMode = (typeof scaleModes)[number];

/** Whether the elements of a column, or those of a row, are adjacent. */
export type Order = 'col' | 'row';

/** How a matrix is used. All types are real, so `'C'` is `'T'`. */
export type Transpose = 'N' | 'T' | 'C' | 'n' | 't' | 'c';

/** A matrix or vector. With any TypedArray a call is complete on return; otherwise it is queued. */
export type Operand = TypedArray | DeviceArray;

/** A number, or an array that starts with it. A device array is read in stream order. */
export type Scalar = number | Operand;
