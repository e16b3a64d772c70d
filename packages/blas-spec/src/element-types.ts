/** How each element type is stored and spelled. `client` lists upstream's command-line spellings. */
export const elementTypes = {
  f16: { bytes: 2, complex: false, array: 'Uint16Array', client: ['f16_r', 'h'] },
  bf16: { bytes: 2, complex: false, array: 'Uint16Array', client: ['bf16_r'] },
  f32: { bytes: 4, complex: false, array: 'Float32Array', client: ['f32_r', 's'] },
  f64: { bytes: 8, complex: false, array: 'Float64Array', client: ['f64_r', 'd'] },
  cf32: { bytes: 8, complex: true, array: 'Float32Array', client: ['f32_c', 'c'] },
  cf64: { bytes: 16, complex: true, array: 'Float64Array', client: ['f64_c', 'z'] },
  i8: { bytes: 1, complex: false, array: 'Int8Array', client: ['i8_r'] },
  i32: { bytes: 4, complex: false, array: 'Int32Array', client: ['i32_r'] },
  i64: { bytes: 8, complex: false, array: 'BigInt64Array', client: ['i64_r'] },
} as const;

/** The element types that some routine takes. */
export type ElementType = keyof typeof elementTypes;
