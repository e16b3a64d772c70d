/** How each element type is stored and spelled. `client` lists upstream's command-line spellings. */
export const elementTypes = {
  f16: {
    bytes: 2,
    complex: false,
    array: 'Uint16Array',
    client: ['f16_r', 'h'],
    leastNormal: 2 ** -14,
  },
  bf16: {
    bytes: 2,
    complex: false,
    array: 'Uint16Array',
    client: ['bf16_r'],
    leastNormal: 2 ** -126,
  },
  f32: {
    bytes: 4,
    complex: false,
    array: 'Float32Array',
    client: ['f32_r', 's'],
    leastNormal: 2 ** -126,
  },
  f64: {
    bytes: 8,
    complex: false,
    array: 'Float64Array',
    client: ['f64_r', 'd'],
    leastNormal: 2 ** -1022,
  },
  cf32: {
    bytes: 8,
    complex: true,
    array: 'Float32Array',
    client: ['f32_c', 'c'],
    leastNormal: 2 ** -126,
  },
  cf64: {
    bytes: 16,
    complex: true,
    array: 'Float64Array',
    client: ['f64_c', 'z'],
    leastNormal: 2 ** -1022,
  },
  f8_e4m3_fnuz: {
    bytes: 1,
    complex: false,
    array: 'Uint8Array',
    client: ['f8_r'],
    leastNormal: 2 ** -7,
  },
  f8_e5m2_fnuz: {
    bytes: 1,
    complex: false,
    array: 'Uint8Array',
    client: ['bf8_r'],
    leastNormal: 2 ** -15,
  },
  f8_e4m3: {
    bytes: 1,
    complex: false,
    array: 'Uint8Array',
    client: ['f8_ocp_r'],
    leastNormal: 2 ** -6,
  },
  f8_e5m2: {
    bytes: 1,
    complex: false,
    array: 'Uint8Array',
    client: ['bf8_ocp_r'],
    leastNormal: 2 ** -14,
  },
  i8: { bytes: 1, complex: false, array: 'Int8Array', client: ['i8_r'], leastNormal: 1 },
  i32: { bytes: 4, complex: false, array: 'Int32Array', client: ['i32_r'], leastNormal: 1 },
  i64: { bytes: 8, complex: false, array: 'BigInt64Array', client: ['i64_r'], leastNormal: 1 },
} as const;

/** The element types that some routine takes. */
export type ElementType = keyof typeof elementTypes;
