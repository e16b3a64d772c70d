// The types of a kernel's signature: what each matches in C++, and how its arguments are written.
import { type DeviceArray, deviceArrayInfo } from '../device-array.js';
import {
  ELEMENT_TYPES,
  type ElementType,
  elementBytes,
  type HostArray,
  TYPES_CARRIED_BY,
  type TypedArray,
} from '../element-types.js';
import { bufferOf, byteLengthOf, byteOffsetOf, hostArrayInfo } from '../host-array.js';
import { findLive } from '../image/handle.js';
import type { SurfaceObject, TextureObject } from '../image/texture.js';
import { toBf16, toF16 } from '../narrow-floats.js';
import { RELEASED } from '../resource.js';
import type { DeclaredParameter, DeclaredType } from './driver.js';

/** The argument that each type of a value parameter takes. */
export interface ValueArguments {
  i8: number;
  i16: number;
  i32: number;
  i64: number | bigint;
  u8: number | boolean;
  u16: number;
  u32: number;
  u64: number | bigint;
  bool: boolean;
  f16: number;
  bf16: number;
  f32: number;
  f64: number;
  cf32: readonly [number, number];
  cf64: readonly [number, number];
  /** A struct or vector type, as its bytes. */
  struct: TypedArray;
  texture: TextureObject;
  surface: SurfaceObject;
}

/** A parameter of a kernel: a value such as `'i32'`, or a pointer such as `'f32*'` or `'void*'`. */
export type ParameterType = keyof ValueArguments | `${ElementType}*` | 'void*';

/** The argument that a parameter of type `T` takes. */
export type KernelArgument<T extends ParameterType = ParameterType> = T extends keyof ValueArguments
  ? ValueArguments[T]
  : T extends `${infer E extends ElementType}*`
    ? DeviceArray<E> | HostArray<E> | null
    : DeviceArray | TypedArray | null;

/** A launch's arguments, as they are being written. */
export interface Packing {
  view: DataView;
  /** Offsets, each followed by the array whose address is to go there. */
  hostArrays: (number | TypedArray)[];
}

export interface TypeRule {
  matches(parameter: DeclaredParameter): boolean;
  /** What an argument must be, as an error says it. */
  expected(parameter: DeclaredParameter): string;
  /** False if the value is not of the type. */
  write(value: unknown, parameter: DeclaredParameter, packing: Packing): boolean;
}

const isInteger = ({ kind }: DeclaredType) => kind === 'signed' || kind === 'unsigned';

/** Signedness need not agree with the kernel's. A value must then be one that both can hold. */
function integer(signed: boolean, bytes: 1 | 2 | 4 | 8): TypeRule {
  const half = 1n << BigInt(8 * bytes - 1);
  const least = ({ kind }: DeclaredType) => (signed && kind === 'signed' ? -half : 0n);
  const most = ({ kind }: DeclaredType) => (signed || kind === 'signed' ? half : 2n * half) - 1n;
  const accepts = (value: unknown) =>
    Number.isSafeInteger(value) ||
    (bytes === 8 && typeof value === 'bigint') ||
    (bytes === 1 && !signed && typeof value === 'boolean');
  return {
    matches: (parameter) => isInteger(parameter) && parameter.bytes === bytes,
    expected: (parameter) =>
      `${bytes === 8 ? 'a safe integer or bigint' : 'an integer'} ` +
      `from ${least(parameter)} to ${most(parameter)}`,
    write(value, parameter, { view }) {
      if (!accepts(value)) return false;
      const number = value as number;
      if (number < least(parameter) || number > most(parameter)) return false;
      if (bytes === 8) view.setBigInt64(parameter.offset, BigInt(number), true);
      else if (bytes === 4) view.setInt32(parameter.offset, number, true);
      else if (bytes === 2) view.setInt16(parameter.offset, number, true);
      else view.setInt8(parameter.offset, number);
      return true;
    },
  };
}

type Store = (view: DataView, offset: number, value: number) => void;

const FLOATS = {
  f16: (view, offset, value) => view.setUint16(offset, toF16([value])[0] ?? 0, true),
  bf16: (view, offset, value) => view.setUint16(offset, toBf16([value])[0] ?? 0, true),
  f32: (view, offset, value) => view.setFloat32(offset, value, true),
  f64: (view, offset, value) => view.setFloat64(offset, value, true),
} satisfies Record<string, Store>;

function float(type: keyof typeof FLOATS): TypeRule {
  const bytes = elementBytes(type);
  return {
    // C++ has the 16-bit ones as classes.
    matches: ({ kind, bytes: declared }) =>
      declared === bytes && (kind === 'float' || (kind === 'other' && bytes === 2)),
    expected: () => 'a number',
    write(value, { offset }, { view }) {
      if (typeof value === 'number') FLOATS[type](view, offset, value);
      return typeof value === 'number';
    },
  };
}

export function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

function complex(part: 'f32' | 'f64'): TypeRule {
  const bytes = elementBytes(part);
  return {
    matches: (parameter) => parameter.kind === 'other' && parameter.bytes === 2 * bytes,
    expected: () => 'a pair of numbers, [re, im]',
    write(value, { offset }, { view }) {
      const [re, im] = isPair(value) ? value : [];
      if (typeof re !== 'number' || typeof im !== 'number') return false;
      FLOATS[part](view, offset, re);
      FLOATS[part](view, offset + bytes, im);
      return true;
    },
  };
}

const bool: TypeRule = {
  matches: ({ kind, bytes }) => kind === 'unsigned' && bytes === 1,
  expected: () => 'true or false',
  write(value, { offset }, { view }) {
    view.setUint8(offset, value === true ? 1 : 0);
    return typeof value === 'boolean';
  },
};

const struct: TypeRule = {
  matches: ({ kind, bytes }) => kind === 'other' || bytes > 8,
  expected: ({ bytes }) => `a TypedArray of ${bytes} bytes`,
  write(value, { offset, bytes }, { view }) {
    if (!hostArrayInfo(value) || byteLengthOf(value) !== bytes) return false;
    const source = new Uint8Array(bufferOf(value), byteOffsetOf(value), bytes);
    new Uint8Array(view.buffer, view.byteOffset).set(source, offset);
    return true;
  },
};

/** A pointer to a class or to void takes any elements. Narrow floats may be declared as integers. */
function canPointTo(declared: DeclaredType, type: ElementType): boolean {
  if (declared.kind === 'other') return true;
  const bytes = elementBytes(type) / (type.startsWith('c') ? 2 : 1);
  if (declared.bytes !== bytes) return false;
  if (/^[iu]/.test(type)) return isInteger(declared);
  return declared.kind === 'float' || bytes <= 2;
}

function writeAddress(view: DataView, offset: number, address: number): void {
  view.setUint32(offset, address, true);
  view.setUint32(offset + 4, address / 2 ** 32, true);
}

/** C++ has these as pointers to classes. */
function imageObject(kind: 'TextureObject' | 'SurfaceObject'): TypeRule {
  return {
    matches: (parameter) => parameter.kind === 'pointer' && parameter.element.kind === 'other',
    expected: () => `a live ${kind}`,
    write(value, { offset }, { view }) {
      const object = findLive(value, kind);
      if (object) writeAddress(view, offset, object.handle);
      return object !== undefined;
    },
  };
}

function pointer(type?: ElementType): TypeRule {
  return {
    matches: ({ kind, element }) => kind === 'pointer' && (!type || canPointTo(element, type)),
    expected: () => `a live DeviceArray or a TypedArray${type ? ` of ${type}` : ''}, or null`,
    write(value, { offset }, { view, hostArrays }) {
      const device = deviceArrayInfo(value);
      const address = device?.address ?? 0;
      writeAddress(view, offset, address);
      if (device) return address !== RELEASED && (!type || device.type === type);
      const host = hostArrayInfo(value);
      if (!host) return value === null;
      hostArrays.push(offset, value as TypedArray);
      return !host.detached && (!type || TYPES_CARRIED_BY[host.kind]?.includes(type) === true);
    },
  };
}

function buildRules(): ReadonlyMap<ParameterType, TypeRule> {
  const values: Record<keyof ValueArguments, TypeRule> = {
    i8: integer(true, 1),
    i16: integer(true, 2),
    i32: integer(true, 4),
    i64: integer(true, 8),
    u8: integer(false, 1),
    u16: integer(false, 2),
    u32: integer(false, 4),
    u64: integer(false, 8),
    bool,
    f16: float('f16'),
    bf16: float('bf16'),
    f32: float('f32'),
    f64: float('f64'),
    cf32: complex('f32'),
    cf64: complex('f64'),
    struct,
    texture: imageObject('TextureObject'),
    surface: imageObject('SurfaceObject'),
  };
  return new Map([
    ...(Object.entries(values) as [ParameterType, TypeRule][]),
    ...ELEMENT_TYPES.map((type) => [`${type}*`, pointer(type)] as const),
    ['void*', pointer()],
  ]);
}

let rules: ReadonlyMap<ParameterType, TypeRule> | undefined;

/** Every type, with its rule. */
export function typeRules(): ReadonlyMap<ParameterType, TypeRule> {
  rules ??= buildRules();
  return rules;
}

function numericType({ kind, bytes }: DeclaredType): ElementType | undefined {
  const letter = ({ signed: 'i', unsigned: 'u', float: 'f' } as Record<string, string>)[kind];
  return ELEMENT_TYPES.find((type) => type === `${letter}${8 * bytes}`);
}

/** The type that says most about a parameter. */
export function naturalType(parameter: DeclaredParameter): ParameterType {
  if (parameter.kind === 'pointer') return `${numericType(parameter.element) ?? 'void'}*`;
  return (numericType(parameter) as ParameterType | undefined) ?? 'struct';
}
