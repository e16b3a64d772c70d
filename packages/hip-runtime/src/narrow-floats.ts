// Conversions between numbers and the bits of the 16-bit and 8-bit floating-point formats.
import { badArgument } from './arguments.js';
import { HipError } from './errors.js';
import { FloatFormat } from './float-format.js';
import { hostArrayInfo } from './host-array.js';

const F16 = new FloatFormat(5, 10, 'ieee');
const BF16 = new FloatFormat(8, 7, 'ieee');
const F8 = {
  f8_e4m3_fnuz: new FloatFormat(4, 3, 'fnuz'),
  f8_e5m2_fnuz: new FloatFormat(5, 2, 'fnuz'),
  f8_e4m3: new FloatFormat(4, 3, 'finite'),
  f8_e5m2: new FloatFormat(5, 2, 'ieee'),
};

/** The 8-bit floats: AMD's FNUZ pair, which has one NaN, no infinity and no -0, and OCP's pair. */
export type F8Type = 'f8_e4m3_fnuz' | 'f8_e5m2_fnuz' | 'f8_e4m3' | 'f8_e5m2';

function f8Format(fn: string, type: F8Type): FloatFormat {
  if (typeof type === 'string' && Object.hasOwn(F8, type)) return F8[type];
  const names = Object.keys(F8).map((name) => `'${name}'`);
  throw badArgument(fn, 'type', `one of ${names.join(', ')}`, type);
}

function allocate<T>(fn: string, Carrier: new (length: number) => T, length: number): T {
  try {
    return new Carrier(length);
  } catch {
    throw new HipError('out_of_memory', `${fn}: cannot allocate a result of ${length} elements`);
  }
}

function encodeAll<Bits extends Uint8Array | Uint16Array>(
  fn: string,
  format: FloatFormat,
  values: ArrayLike<number>,
  Carrier: new (length: number) => Bits,
  saturate = false,
): Bits {
  const host = hostArrayInfo(values);
  const length = host?.length ?? (typeof values === 'object' ? values?.length : undefined);
  if (host?.detached || !Number.isSafeInteger(length) || (length as number) < 0) {
    throw badArgument(fn, 'values', 'an array of numbers', values);
  }
  const bits = allocate(fn, Carrier, length as number);
  for (let i = 0; i < bits.length; i++) {
    const value = values[i];
    if (typeof value !== 'number') throw badArgument(fn, `values[${i}]`, 'a number', value);
    bits[i] = format.encode(value, saturate);
  }
  return bits;
}

function decodeAll(
  fn: string,
  format: FloatFormat,
  bits: Uint8Array | Uint16Array,
  kind: 'Uint8Array' | 'Uint16Array',
): Float32Array<ArrayBuffer> {
  const host = hostArrayInfo(bits);
  if (host?.kind !== kind || host.detached) throw badArgument(fn, 'bits', `a ${kind}`, bits);
  const values = allocate<Float32Array<ArrayBuffer>>(fn, Float32Array, host.length);
  for (let i = 0; i < values.length; i++) values[i] = format.decode(bits[i] as number);
  return values;
}

/** The IEEE half-precision bits of each number, rounded once, to nearest even. */
export function toF16(values: ArrayLike<number>): Uint16Array<ArrayBuffer> {
  return encodeAll('toF16', F16, values, Uint16Array);
}

/** The exact value of each IEEE half-precision number. */
export function fromF16(bits: Uint16Array): Float32Array<ArrayBuffer> {
  return decodeAll('fromF16', F16, bits, 'Uint16Array');
}

/** The bfloat16 bits of each number, rounded once, to nearest even. */
export function toBf16(values: ArrayLike<number>): Uint16Array<ArrayBuffer> {
  return encodeAll('toBf16', BF16, values, Uint16Array);
}

/** The exact value of each bfloat16 number. */
export function fromBf16(bits: Uint16Array): Float32Array<ArrayBuffer> {
  return decodeAll('fromBf16', BF16, bits, 'Uint16Array');
}

/**
 * The 8-bit float nearest to each number, ties to even. A finite number beyond the range becomes
 * the largest of its sign, or with `saturate: false` is treated as infinite. An infinity stays one
 * in `f8_e5m2`, and becomes NaN in the other types, which have none.
 */
export function toF8(
  type: F8Type,
  values: ArrayLike<number>,
  options?: { saturate?: boolean },
): Uint8Array<ArrayBuffer> {
  const format = f8Format('toF8', type);
  if (options !== undefined && typeof options !== 'object') {
    throw badArgument('toF8', 'options', 'an object', options);
  }
  const saturate = options?.saturate ?? true;
  if (typeof saturate !== 'boolean') {
    throw badArgument('toF8', 'options.saturate', 'a boolean', saturate);
  }
  return encodeAll('toF8', format, values, Uint8Array, saturate);
}

/** The exact value of each 8-bit float. */
export function fromF8(type: F8Type, bits: Uint8Array): Float32Array<ArrayBuffer> {
  return decodeAll('fromF8', f8Format('fromF8', type), bits, 'Uint8Array');
}
