// Copies and fills.
import { Allocation } from './allocation.js';
import { badArgument, checkInteger, checkSize } from './arguments.js';
import { describe } from './describe.js';
import { type DeviceArray, liveExtent } from './device-array.js';
import { check, driver, type Location } from './driver.js';
import {
  type ElementType,
  elementBytes,
  TYPES_CARRIED_BY,
  type TypedArray,
} from './element-types.js';
import { bufferOf, byteLengthOf, byteOffsetOf, hostArrayInfo } from './host-array.js';
import { type Stream, streamAddress, streamHandle } from './stream.js';

/** An array on the device or on the host. */
export type Memory = DeviceArray | TypedArray;

interface Operand {
  location: Location;
  byteOffset: number;
  bytes: number;
  /** What its elements may be: a Float32Array holds f32 or cf32. */
  types: readonly ElementType[];
}

function operand(fn: string, name: string, value: unknown): Operand {
  const extent = liveExtent(fn, name, value);
  if (extent) {
    const { allocation, byteOffset, length, type } = extent;
    const bytes = length * elementBytes(type);
    return { location: allocation.handle + byteOffset, byteOffset, bytes, types: [type] };
  }
  const host = hostArrayInfo(value);
  if (!host) throw badArgument(fn, name, 'a DeviceArray or a TypedArray', value);
  if (host.detached) throw badArgument(fn, name, 'live memory', value);
  return {
    location: value as TypedArray,
    byteOffset: byteOffsetOf(value),
    bytes: byteLengthOf(value),
    types: TYPES_CARRIED_BY[host.kind] ?? [],
  };
}

/** The size and stream handle of an async call, in which the stream may take the size's place. */
function sizeAndStream(fn: string, size: unknown, stream: unknown): [unknown, number] {
  const isStream = stream === undefined && (size === null || streamAddress(size) !== undefined);
  return isStream ? [undefined, streamHandle(fn, size)] : [size, streamHandle(fn, stream)];
}

function checkFits(fn: string, name: string, size: unknown, limit: number, of: string): number {
  const checked = checkSize(fn, name, size);
  if (checked > limit) throw badArgument(fn, name, `at most the size of ${of} (${limit})`, size);
  return checked;
}

function ends(fn: string, dst: unknown, src: unknown): [to: Operand, from: Operand] {
  const to = operand(fn, 'dst', dst);
  const from = operand(fn, 'src', src);
  const isRaw = to.types.includes('u8') || from.types.includes('u8');
  if (!isRaw && !to.types.some((type) => from.types.includes(type))) {
    throw badArgument(fn, 'src', `of the same element type as dst, ${describe(dst)}`, src);
  }
  return [to, from];
}

function copy(fn: string, dst: unknown, src: unknown, sizeBytes: unknown, stream?: number): void {
  const [to, from] = ends(fn, dst, src);
  let bytes = from.bytes;
  if (sizeBytes !== undefined) {
    checkFits(fn, 'sizeBytes', sizeBytes, from.bytes, 'src');
    bytes = checkFits(fn, 'sizeBytes', sizeBytes, to.bytes, 'dst');
  } else if (bytes > to.bytes) {
    throw badArgument(fn, 'dst', `large enough for src, ${describe(src)}`, dst);
  }
  check(fn, driver().memcpy2D(to.location, bytes, from.location, bytes, bytes, 1, stream));
}

/**
 * Copies `sizeBytes`, by default all of `src`, to the start of `dst`, after the null stream's work.
 * The element types must agree, unless one side is bytes (`u8`). The two may overlap.
 */
export function memcpy(dst: Memory, src: Memory, sizeBytes?: number): void {
  copy('memcpy', dst, src, sizeBytes);
}

/**
 * Queues a `memcpy` on a stream. An ordinary TypedArray is finished with on return: read if it is
 * the source, and written, after a wait for the stream, if it is the destination. Arrays from
 * `hostMalloc` are used when the stream gets there.
 */
export function memcpyAsync(dst: Memory, src: Memory, stream?: Stream | null): void;
/** Queues a copy of the first `sizeBytes` of `src` on a stream. */
export function memcpyAsync(
  dst: Memory,
  src: Memory,
  sizeBytes: number | undefined,
  stream?: Stream | null,
): void;
export function memcpyAsync(dst: Memory, src: Memory, size?: unknown, stream?: unknown): void {
  copy('memcpyAsync', dst, src, ...sizeAndStream('memcpyAsync', size, stream));
}

/** `height` rows of `width` bytes. A pitch is the bytes from the start of one row to the next. */
type Rows = [
  dst: Memory,
  dpitch: number,
  src: Memory,
  spitch: number,
  width: number,
  height: number,
];

function copyRows(fn: string, [dst, dpitch, src, spitch, width, height]: Rows, stream?: number) {
  const [to, from] = ends(fn, dst, src);
  checkSize(fn, 'width', width);
  checkSize(fn, 'height', height);
  const checkSide = (
    name: string,
    pitchName: string,
    pitch: number,
    array: Memory,
    bytes: number,
  ) => {
    checkInteger(fn, pitchName, pitch, width, Number.MAX_SAFE_INTEGER);
    const span = width && height && (height - 1) * pitch + width;
    if (span > bytes) throw badArgument(fn, name, `at least ${span} bytes long`, array);
  };
  checkSide('dst', 'dpitch', dpitch, dst, to.bytes);
  checkSide('src', 'spitch', spitch, src, from.bytes);
  check(fn, driver().memcpy2D(to.location, dpitch, from.location, spitch, width, height, stream));
}

/** As `memcpy`, for `height` rows of `width` bytes that start a pitch apart. They must not overlap. */
export function memcpy2D(...rows: Rows): void {
  copyRows('memcpy2D', rows);
}

/** Queues a `memcpy2D` on a stream, by the rules of `memcpyAsync`. */
export function memcpy2DAsync(
  ...[dst, dpitch, src, spitch, width, height, stream]: [...Rows, stream?: Stream | null]
): void {
  const handle = streamHandle('memcpy2DAsync', stream);
  copyRows('memcpy2DAsync', [dst, dpitch, src, spitch, width, height], handle);
}

type Bits = 8 | 16 | 32;

function fill(
  fn: string,
  bits: Bits,
  dst: unknown,
  value: unknown,
  size: unknown,
  stream?: number,
) {
  const width = bits / 8;
  const { location, byteOffset, bytes } = operand(fn, 'dst', dst);
  if (typeof location !== 'number' && !Allocation.behind(bufferOf(location))) {
    throw badArgument(fn, 'dst', 'a DeviceArray, or pinned or managed memory', dst);
  }
  const pattern = checkInteger(fn, 'value', value, -(2 ** (bits - 1)), 2 ** bits - 1);
  if (byteOffset % width !== 0 || (size === undefined && bytes % width !== 0)) {
    throw badArgument(fn, 'dst', `made of whole, aligned ${bits}-bit words`, dst);
  }
  const room = Math.floor(bytes / width);
  const name = bits === 8 ? 'sizeBytes' : 'count';
  const count = size === undefined ? room : checkFits(fn, name, size, room, 'dst');
  check(fn, driver()[`memsetD${bits}`](location, pattern, count, stream));
}

/** A fill that is queued on a stream. Without a size, it covers all of `dst`. */
export interface AsyncFill {
  (dst: Memory, value: number, stream?: Stream | null): void;
  (dst: Memory, value: number, size: number | undefined, stream?: Stream | null): void;
}

function asyncFill(fn: string, bits: Bits): AsyncFill {
  return (dst: Memory, value: number, size?: unknown, stream?: unknown) =>
    fill(fn, bits, dst, value, ...sizeAndStream(fn, size, stream));
}

/** Sets the first `sizeBytes` bytes of `dst`, by default all, to the byte `value`. */
export function memset(dst: Memory, value: number, sizeBytes?: number): void {
  fill('memset', 8, dst, value, sizeBytes);
}

/** Sets the first `count` 16-bit words of `dst`, by default all, to the integer `value`. */
export function memsetD16(dst: Memory, value: number, count?: number): void {
  fill('memsetD16', 16, dst, value, count);
}

/** Sets the first `count` 32-bit words of `dst`, by default all, to the integer `value`. */
export function memsetD32(dst: Memory, value: number, count?: number): void {
  fill('memsetD32', 32, dst, value, count);
}

/** Queues a `memset` on a stream. The size is in bytes. */
export const memsetAsync: AsyncFill = asyncFill('memsetAsync', 8);

/** Queues a `memsetD16` on a stream. The size is in 16-bit words. */
export const memsetD16Async: AsyncFill = asyncFill('memsetD16Async', 16);

/** Queues a `memsetD32` on a stream. The size is in 32-bit words. */
export const memsetD32Async: AsyncFill = asyncFill('memsetD32Async', 32);
