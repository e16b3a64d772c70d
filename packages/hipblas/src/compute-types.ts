const computeTypes = {
  '16f': 'f16',
  '16f_pedantic': 'f16',
  '32f': 'f32',
  '32f_pedantic': 'f32',
  '32f_fast_16f': 'f32',
  '32f_fast_16bf': 'f32',
  '32f_fast_tf32': 'f32',
  '64f': 'f64',
  '64f_pedantic': 'f64',
  '32i': 'i32',
  '32i_pedantic': 'i32',
} as const;

/** `hipblasComputeType_t`. The `fast` ones allow less precision; the CPU device gives all of f32's. */
export type ComputeType = keyof typeof computeTypes;

/** The element type that a compute type means with data of `dataType`. Anything else passes. */
export function elementTypeOfCompute(computeType: unknown, dataType: unknown): unknown {
  if (typeof computeType !== 'string' || !Object.hasOwn(computeTypes, computeType))
    return computeType;
  const real = computeTypes[computeType as ComputeType];
  return dataType === `c${real}` ? dataType : real;
}
