/** How each element type is stored and spelled. `client` lists upstream's command-line spellings. */
export const elementTypes = {
  f32: { bytes: 4, complex: false, array: 'Float32Array', client: ['f32_r', 's'] },
  f64: { bytes: 8, complex: false, array: 'Float64Array', client: ['f64_r', 'd'] },
  cf32: { bytes: 8, complex: true, array: 'Float32Array', client: ['f32_c', 'c'] },
  cf64: { bytes: 16, complex: true, array: 'Float64Array', client: ['f64_c', 'z'] },
} as const;

/** The element types that some routine takes. */
export type ElementType = keyof typeof elementTypes;
