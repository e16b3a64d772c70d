/** Each element type's TypedArray, and how many of that array's items make one element. */
const TABLE = {
  f16: [Uint16Array, 1],
  bf16: [Uint16Array, 1],
  f32: [Float32Array, 1],
  f64: [Float64Array, 1],
  cf32: [Float32Array, 2],
  cf64: [Float64Array, 2],
  i8: [Int8Array, 1],
  i16: [Int16Array, 1],
  i32: [Int32Array, 1],
  i64: [BigInt64Array, 1],
  u8: [Uint8Array, 1],
  u16: [Uint16Array, 1],
  u32: [Uint32Array, 1],
  u64: [BigUint64Array, 1],
  f8_e4m3_fnuz: [Uint8Array, 1],
  f8_e5m2_fnuz: [Uint8Array, 1],
  f8_e4m3: [Uint8Array, 1],
  f8_e5m2: [Uint8Array, 1],
} as const;

/** What an array holds. `cf32` and `cf64` are complex: a real part, then an imaginary one. */
export type ElementType = keyof typeof TABLE;

/** The TypedArray that carries elements of type `T` on the host, over any kind of buffer. */
export type HostArray<T extends ElementType = ElementType> = (typeof TABLE)[T][0]['prototype'];

/** Any TypedArray, `Float16Array` included where Node has it. */
export interface TypedArray extends ArrayBufferView {
  readonly length: number;
  readonly BYTES_PER_ELEMENT: number;
}

export const ELEMENT_TYPES = Object.keys(TABLE) as readonly ElementType[];

export function elementBytes(type: ElementType): number {
  const [carrier, items] = TABLE[type];
  return carrier.BYTES_PER_ELEMENT * items;
}

/** The element types that a TypedArray may hold, by its constructor's name. */
export const TYPES_CARRIED_BY: Readonly<Record<string, readonly ElementType[]>> = {
  ...Object.fromEntries(
    Object.values(TABLE).map(([carrier]) => [
      carrier.name,
      ELEMENT_TYPES.filter((type) => TABLE[type][0] === carrier),
    ]),
  ),
  Float16Array: ['f16'],
  Uint8ClampedArray: ['u8'],
};

/** A view of `length` elements of a buffer. */
export function hostView<T extends ElementType>(
  type: T,
  buffer: ArrayBuffer,
  byteOffset: number,
  length: number,
): HostArray<T> {
  const [carrier, items] = TABLE[type as ElementType];
  return new carrier(buffer, byteOffset, length * items);
}
