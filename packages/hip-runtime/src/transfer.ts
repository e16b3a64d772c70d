// Copies and fills of bytes that follow each other.
import { badArgument, checkInteger } from './arguments.js';
import { describe } from './describe.js';
import { checkDevice } from './device.js';
import type { DeviceArray } from './device-array.js';
import { driver } from './driver.js';
import { allocatedOperand, checkFits, checkMapped, ends, type Memory } from './operand.js';
import { awaitSource } from './registration.js';
import { type Stream, streamAddress, streamHandle } from './stream.js';

/** The size and stream handle of an async call, in which the stream may take the size's place. */
function sizeAndStream(fn: string, size: unknown, stream: unknown): [unknown, number] {
  const isStream = stream === undefined && (size === null || streamAddress(size) !== undefined);
  return isStream ? [undefined, streamHandle(fn, size)] : [size, streamHandle(fn, stream)];
}

function checkCopy(fn: string, dst: unknown, src: unknown, sizeBytes: unknown) {
  const [to, from] = ends(fn, dst, src);
  let bytes = from.bytes;
  if (sizeBytes !== undefined) {
    checkFits(fn, 'sizeBytes', sizeBytes, from.bytes, 'src');
    bytes = checkFits(fn, 'sizeBytes', sizeBytes, to.bytes, 'dst');
  } else if (bytes > to.bytes) {
    throw badArgument(fn, 'dst', `large enough for src, ${describe(src)}`, dst);
  }
  return { to, from, bytes };
}

/** Without a stream's handle, the copy is complete on return. */
export function copy(
  fn: string,
  dst: unknown,
  src: unknown,
  sizeBytes: unknown,
  stream?: number,
): void {
  awaitSource(fn, src, stream);
  const { to, from, bytes } = checkCopy(fn, dst, src, sizeBytes);
  checkMapped(fn, driver().memcpy(to.location, from.location, bytes, stream), to, from);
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

type Peers = [dst: DeviceArray, dstDevice: number, src: DeviceArray, srcDevice: number];

function copyBetween(
  fn: string,
  [dst, dstDevice, src, srcDevice]: Peers,
  sizeBytes: unknown,
  stream?: number,
): void {
  const { to, from, bytes } = checkCopy(fn, dst, src, sizeBytes);
  const result = driver().memcpyPeer(
    allocatedOperand(fn, 'dst', dst).address,
    checkDevice(fn, dstDevice, 'dstDevice'),
    allocatedOperand(fn, 'src', src).address,
    checkDevice(fn, srcDevice, 'srcDevice'),
    bytes,
    stream,
  );
  checkMapped(fn, result, to, from);
}

/** As `memcpy`, between two devices and after the work of both. It needs no peer access. */
export function memcpyPeer(
  ...[dst, dstDevice, src, srcDevice, sizeBytes]: [...Peers, sizeBytes?: number]
): void {
  copyBetween('memcpyPeer', [dst, dstDevice, src, srcDevice], sizeBytes);
}

/** Queues a `memcpyPeer` on a stream. */
export function memcpyPeerAsync(
  ...[dst, dstDevice, src, srcDevice, size, stream]:
    | [...Peers, stream?: Stream | null]
    | [...Peers, sizeBytes: number | undefined, stream?: Stream | null]
): void {
  const fn = 'memcpyPeerAsync';
  copyBetween(fn, [dst, dstDevice, src, srcDevice], ...sizeAndStream(fn, size, stream));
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
  const to = allocatedOperand(fn, 'dst', dst);
  const { location, byteOffset, bytes } = to;
  const pattern = checkInteger(fn, 'value', value, -(2 ** (bits - 1)), 2 ** bits - 1);
  if (byteOffset % width !== 0 || (size === undefined && bytes % width !== 0)) {
    throw badArgument(fn, 'dst', `made of whole, aligned ${bits}-bit words`, dst);
  }
  const room = Math.floor(bytes / width);
  const name = bits === 8 ? 'sizeBytes' : 'count';
  const count = size === undefined ? room : checkFits(fn, name, size, room, 'dst');
  checkMapped(fn, driver()[`memsetD${bits}`](location, pattern, count, stream), to);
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

/** Sets the first `count` bytes of `dst`, by default all, to `value`, as `memset` does. */
export function memsetD8(dst: Memory, value: number, count?: number): void {
  fill('memsetD8', 8, dst, value, count);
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

/** Queues a `memsetD8` on a stream. The size is in bytes. */
export const memsetD8Async: AsyncFill = asyncFill('memsetD8Async', 8);

/** Queues a `memsetD16` on a stream. The size is in 16-bit words. */
export const memsetD16Async: AsyncFill = asyncFill('memsetD16Async', 16);

/** Queues a `memsetD32` on a stream. The size is in 32-bit words. */
export const memsetD32Async: AsyncFill = asyncFill('memsetD32Async', 32);
