// Memory in rows and slices: allocating it, and copying and filling boxes of it.
import { Allocation } from './allocation.js';
import { badArgument, checkChoice, checkInteger, checkObject, checkSize } from './arguments.js';
import { deviceGetAttribute } from './device.js';
import { DeviceArray } from './device-array.js';
import { check, driver, type Location } from './driver.js';
import { ELEMENT_TYPES, type ElementType, elementBytes } from './element-types.js';
import { type HipArray, liveArray } from './image/array.js';
import { texelBytes } from './image/channels.js';
import { operandFor } from './image/copies.js';
import type { Box, Corner, Placement } from './memory-driver.js';
import { allocatedOperand, checkMapped, ends, type Memory, type Operand } from './operand.js';
import { awaitSource } from './registration.js';
import { type Stream, streamHandle } from './stream.js';

/** The size of a box. Allocations count its width in elements, and copies and fills in bytes. */
export interface Extent3D {
  width: number;
  /** By default 1. */
  height?: number;
  /** By default 1. */
  depth?: number;
}

/** The corner of a box: bytes into a row, rows into a slice, and slices. Each is 0 by default. */
export interface Pos {
  x?: number;
  y?: number;
  z?: number;
}

/** An array as slices of `ysize` rows, each `pitch` bytes after the one before. */
export interface PitchedPtr<M extends Memory = Memory> {
  ptr: M;
  pitch: number;
  ysize: number;
}

/**
 * A copy of a box. Each end is pitched memory or a `HipArray`. If one is an array, its `x` and the
 * width count texels.
 */
export interface Memcpy3DParms {
  dstPtr?: PitchedPtr;
  dstArray?: HipArray;
  dstPos?: Pos;
  srcPtr?: PitchedPtr;
  srcArray?: HipArray;
  srcPos?: Pos;
  extent: Extent3D;
}

function checkExtent(fn: string, extent: Extent3D): Box {
  const { width, height = 1, depth = 1 } = checkObject(fn, 'extent', extent);
  return [
    checkSize(fn, 'width', width),
    checkSize(fn, 'height', height),
    checkSize(fn, 'depth', depth),
  ];
}

function allocateBox<T extends ElementType>(fn: string, type: T, [width, height, depth]: Box) {
  const bytes = elementBytes(checkChoice(fn, 'type', type, ELEMENT_TYPES));
  const alignment = deviceGetAttribute('texture_pitch_alignment');
  const pitch = Math.ceil((width * bytes) / alignment) * alignment;
  const allocation = new Allocation(fn, 'device', pitch * height * depth, driver().malloc);
  const ptr = new DeviceArray({
    allocation,
    type,
    byteOffset: 0,
    length: allocation.bytes / bytes,
  });
  return { ptr, pitch, ysize: height };
}

/** Allocates `height` rows of `width` elements, each aligned. The pitch is in bytes. */
export function mallocPitch<T extends ElementType>(
  type: T,
  width: number,
  height: number,
): PitchedPtr<DeviceArray<T>> {
  const fn = 'mallocPitch';
  return allocateBox(fn, type, [checkSize(fn, 'width', width), checkSize(fn, 'height', height), 1]);
}

/** As `mallocPitch`, for `depth` slices of such rows. */
export function malloc3D<T extends ElementType>(
  type: T,
  extent: Extent3D,
): PitchedPtr<DeviceArray<T>> {
  return allocateBox('malloc3D', type, checkExtent('malloc3D', extent));
}

function checkReach(fn: string, { name, bytes }: Operand, array: unknown, reach: number): void {
  if (reach > bytes) throw badArgument(fn, name, `at least ${reach} bytes long`, array);
}

/** The bytes that `height` rows of `width` take up. */
function rowsReach(fn: string, name: string, pitch: number, width: number, height: number): number {
  checkSize(fn, 'width', width);
  checkSize(fn, 'height', height);
  checkInteger(fn, name, pitch, width, Number.MAX_SAFE_INTEGER);
  return width && height && (height - 1) * pitch + width;
}

/** Reads all that the caller has said of one side of a box, so that none of its code runs later. */
function place(
  fn: string,
  side: string,
  pitched: PitchedPtr | undefined,
  pos: Pos,
  box: Box,
): [Memory, Placement] {
  const { ptr, pitch, ysize } = checkObject(fn, `${side}Ptr`, pitched);
  const { x = 0, y = 0, z = 0 } = checkObject(fn, `${side}Pos`, pos);
  const [width, height, depth] = box;
  const right = checkSize(fn, `${side}Pos.x`, x) + width;
  const bottom = checkSize(fn, `${side}Pos.y`, y) + height;
  const back = checkSize(fn, `${side}Pos.z`, z) + depth;
  checkInteger(fn, `${side}Ptr.pitch`, pitch, right, Number.MAX_SAFE_INTEGER);
  checkInteger(fn, `${side}Ptr.ysize`, ysize, bottom, Number.MAX_SAFE_INTEGER);
  const reach = width && height && depth && ((back - 1) * ysize + bottom - 1) * pitch + right;
  return [ptr, [reach, pitch, ysize, x, y, z]];
}

/** `height` rows of `width` bytes. A pitch is the bytes from the start of one row to the next. */
type CopyRows = [
  dst: Memory,
  dpitch: number,
  src: Memory,
  spitch: number,
  width: number,
  height: number,
];

function copyRows(
  fn: string,
  [dst, dpitch, src, spitch, width, height]: CopyRows,
  stream?: number,
) {
  awaitSource(fn, src, stream);
  const [to, from] = ends(fn, dst, src);
  checkReach(fn, to, dst, rowsReach(fn, 'dpitch', dpitch, width, height));
  checkReach(fn, from, src, rowsReach(fn, 'spitch', spitch, width, height));
  const result = driver().memcpy2D(
    to.location,
    dpitch,
    from.location,
    spitch,
    width,
    height,
    stream,
  );
  checkMapped(fn, result, to, from);
}

/** As `memcpy`, for `height` rows of `width` bytes that start a pitch apart. They must not overlap. */
export function memcpy2D(...rows: CopyRows): void {
  copyRows('memcpy2D', rows);
}

/** Queues a `memcpy2D` on a stream, by the rules of `memcpyAsync`. */
export function memcpy2DAsync(
  ...[dst, dpitch, src, spitch, width, height, stream]: [...CopyRows, stream?: Stream | null]
): void {
  const handle = streamHandle('memcpy2DAsync', stream);
  copyRows('memcpy2DAsync', [dst, dpitch, src, spitch, width, height], handle);
}

type Side = 'dst' | 'src';

/** The end of a box that is in a `HipArray`. */
function arrayEnd(fn: string, side: Side, parms: Memcpy3DParms, box: Box) {
  const { x = 0, y = 0, z = 0 } = checkObject(fn, `${side}Pos`, parms[`${side}Pos`] ?? {});
  const pitched = parms[`${side}Ptr`];
  if (pitched)
    throw badArgument(fn, `${side}Ptr`, `left out when there is a ${side}Array`, pitched);
  const array = liveArray(fn, `${side}Array`, parms[`${side}Array`]);
  const corner = [x, y, z].map((start, axis) => {
    const size = array.shape[axis] || 1;
    const length = checkInteger(
      fn,
      ['width', 'height', 'depth'][axis] as string,
      box[axis],
      0,
      size,
    );
    return checkInteger(fn, `${side}Pos.${'xyz'[axis]}`, start, 0, size - length);
  });
  return { array, corner: corner as Corner };
}

function copyArrayBox(fn: string, parms: Memcpy3DParms, box: Box, stream?: number): void {
  const [side, otherSide] = parms.dstArray ? (['dst', 'src'] as const) : (['src', 'dst'] as const);
  const { array, corner } = arrayEnd(fn, side, parms, box);
  const texel = texelBytes(array.desc);
  const copy = (other: Location, at: Placement | Corner) =>
    side === 'dst'
      ? driver().memcpy3D(array.handle, corner, other, at, box, stream)
      : driver().memcpy3D(other, at, array.handle, corner, box, stream);
  if (parms.dstArray && parms.srcArray) {
    const source = arrayEnd(fn, 'src', parms, box);
    if (texelBytes(source.array.desc) !== texel) {
      throw badArgument(fn, 'srcArray', `of ${texel}-byte texels, as dstArray is`, parms.srcArray);
    }
    check(fn, copy(source.array.handle, source.corner));
    return;
  }
  const inBytes: Box = [box[0] * texel, box[1], box[2]];
  const pos = parms[`${otherSide}Pos`] ?? {};
  const [memory, at] = place(fn, otherSide, parms[`${otherSide}Ptr`], pos, inBytes);
  if (side === 'dst') awaitSource(fn, memory, stream);
  const other = operandFor(fn, otherSide, memory, array);
  checkReach(fn, other, memory, at[0]);
  checkMapped(fn, copy(other.location, at), other);
}

function copyBox(fn: string, given: Memcpy3DParms, stream?: number): void {
  const parms = checkObject(fn, 'parms', given);
  const { dstPtr, dstPos = {}, srcPtr, srcPos = {}, extent } = parms;
  const box = checkExtent(fn, extent);
  if (parms.dstArray || parms.srcArray) {
    copyArrayBox(fn, parms, box, stream);
    return;
  }
  const [dst, target] = place(fn, 'dst', dstPtr, dstPos, box);
  const [src, source] = place(fn, 'src', srcPtr, srcPos, box);
  awaitSource(fn, src, stream);
  const [to, from] = ends(fn, dst, src);
  checkReach(fn, to, dst, target[0]);
  checkReach(fn, from, src, source[0]);
  checkMapped(
    fn,
    driver().memcpy3D(to.location, target, from.location, source, box, stream),
    to,
    from,
  );
}

/** As `memcpy`, for a box. Its two places must not overlap. */
export function memcpy3D(parms: Memcpy3DParms): void {
  copyBox('memcpy3D', parms);
}

/** Queues a `memcpy3D` on a stream, by the rules of `memcpyAsync`. */
export function memcpy3DAsync(parms: Memcpy3DParms, stream?: Stream | null): void {
  copyBox('memcpy3DAsync', parms, streamHandle('memcpy3DAsync', stream));
}

/** `height` rows of `width` bytes, which start `pitch` bytes apart. */
type FillRows = [dst: Memory, pitch: number, value: number, width: number, height: number];

const checkByte = (fn: string, value: unknown) => checkInteger(fn, 'value', value, -128, 255);

function fillRows(fn: string, [dst, pitch, value, width, height]: FillRows, stream?: number): void {
  const to = allocatedOperand(fn, 'dst', dst);
  checkReach(fn, to, dst, rowsReach(fn, 'pitch', pitch, width, height));
  checkMapped(
    fn,
    driver().memset2D(to.location, pitch, checkByte(fn, value), width, height, stream),
    to,
  );
}

/** As `memset`, for `height` rows of `width` bytes that start a pitch apart. */
export function memset2D(...rows: FillRows): void {
  fillRows('memset2D', rows);
}

/** Queues a `memset2D` on a stream. */
export function memset2DAsync(
  ...[dst, pitch, value, width, height, stream]: [...FillRows, stream?: Stream | null]
): void {
  const handle = streamHandle('memset2DAsync', stream);
  fillRows('memset2DAsync', [dst, pitch, value, width, height], handle);
}

function fillBox(fn: string, dstPtr: PitchedPtr, value: number, extent: Extent3D, stream?: number) {
  const box = checkExtent(fn, extent);
  const [dst, target] = place(fn, 'dst', dstPtr, {}, box);
  const to = allocatedOperand(fn, 'dst', dst);
  checkReach(fn, to, dst, target[0]);
  checkMapped(fn, driver().memset3D(to.location, target, checkByte(fn, value), box, stream), to);
}

/** As `memset`, for a box at the start of `dstPtr`. */
export function memset3D(dstPtr: PitchedPtr, value: number, extent: Extent3D): void {
  fillBox('memset3D', dstPtr, value, extent);
}

/** Queues a `memset3D` on a stream. */
export function memset3DAsync(
  dstPtr: PitchedPtr,
  value: number,
  extent: Extent3D,
  stream?: Stream | null,
): void {
  fillBox('memset3DAsync', dstPtr, value, extent, streamHandle('memset3DAsync', stream));
}
