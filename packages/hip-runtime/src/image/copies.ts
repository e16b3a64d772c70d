// Copies to and from arrays.
import { badArgument, checkInteger } from '../arguments.js';
import { driver } from '../driver.js';
import { checkMapped, type Memory, type Operand, operand } from '../operand.js';
import { awaitSource } from '../registration.js';
import { type Stream, streamHandle } from '../stream.js';
import { type ArrayState, bytesOf, type HipArray, liveArray } from './array.js';
import { texelBytes } from './channels.js';

type Direction = 'To' | 'From';

/** Where a copy starts in an array, and the memory at its other end. */
type Place = [array: HipArray, wOffset: number, hOffset: number, memory: Memory];

/** The memory at the other end of a copy from an array. */
export function operandFor(fn: string, name: string, memory: unknown, array: ArrayState): Operand {
  const found = operand(fn, name, memory);
  const { type } = array.desc;
  if (found.types.includes(type) || found.types.includes('u8')) return found;
  throw badArgument(fn, name, `of the array's type (${type}), or bytes`, memory);
}

function open(fn: string, direction: Direction, [array, wOffset, hOffset, memory]: Place) {
  const [arrayName, name] = direction === 'To' ? ['dst', 'src'] : ['src', 'dst'];
  const state = liveArray(fn, arrayName, array);
  const other = operandFor(fn, name, memory, state);
  const row = state.shape[0] * texelBytes(state.desc);
  const rows = state.shape[1] || 1;
  const x = checkInteger(fn, 'wOffset', wOffset, 0, row);
  const y = checkInteger(fn, 'hOffset', hOffset, 0, rows - 1);
  return {
    place: [state.handle, x, y, other.location] as const,
    room: { width: row - x, height: rows - y, run: bytesOf(state) - y * row - x },
    other,
  };
}

function copyRows(
  fn: string,
  direction: Direction,
  ends: Place,
  [pitch, width, height]: [number, number, number],
  stream?: number,
): void {
  if (direction === 'To') awaitSource(fn, ends[3], stream);
  const { place, room, other } = open(fn, direction, ends);
  const { bytes, name } = other;
  checkInteger(fn, 'width', width, 0, room.width);
  checkInteger(fn, 'height', height, 0, room.height);
  checkInteger(fn, `${name.charAt(0)}pitch`, pitch, width, Number.MAX_SAFE_INTEGER);
  if (width === 0 || height === 0) return;
  const span = (height - 1) * pitch + width;
  if (span > bytes) throw badArgument(fn, name, `at least ${span} bytes long`, ends[3]);
  const copy = driver()[`memcpy2D${direction}Array`];
  checkMapped(fn, copy(...place, pitch, width, height, stream), other);
}

function copyRun(direction: Direction, ends: Place, count: number | undefined): void {
  const fn = `memcpy${direction}Array` as const;
  const { place, room, other } = open(fn, direction, ends);
  const { bytes, name } = other;
  if (count === undefined && bytes > room.run) {
    const expected = `no longer than the rest of the array (${room.run} bytes)`;
    throw badArgument(fn, name, expected, ends[3]);
  }
  const size = checkInteger(fn, 'count', count ?? bytes, 0, Math.min(bytes, room.run));
  if (size > 0) checkMapped(fn, driver()[fn](...place, size), other);
}

/** A rectangle of `height` rows. `wOffset`, `width` and the pitch count bytes, as in C. */
type RowsTo = [
  dst: HipArray,
  wOffset: number,
  hOffset: number,
  src: Memory,
  spitch: number,
  width: number,
  height: number,
];

/** As `RowsTo`, in the other direction. */
type RowsFrom = [
  dst: Memory,
  dpitch: number,
  src: HipArray,
  wOffset: number,
  hOffset: number,
  width: number,
  height: number,
];

function rowsTo(fn: string, [dst, x, y, src, pitch, width, height]: RowsTo, stream?: number) {
  copyRows(fn, 'To', [dst, x, y, src], [pitch, width, height], stream);
}

function rowsFrom(fn: string, [dst, pitch, src, x, y, width, height]: RowsFrom, stream?: number) {
  copyRows(fn, 'From', [src, x, y, dst], [pitch, width, height], stream);
}

/** Copies rows into a rectangle of an array. `wOffset`, `spitch` and `width` count bytes. */
export function memcpy2DToArray(...rows: RowsTo): void {
  rowsTo('memcpy2DToArray', rows);
}

/** Queues a `memcpy2DToArray` on a stream, by the rules of `memcpyAsync`. */
export function memcpy2DToArrayAsync(...args: [...RowsTo, stream?: Stream | null]): void {
  const fn = 'memcpy2DToArrayAsync';
  rowsTo(fn, args.slice(0, 7) as RowsTo, streamHandle(fn, args[7]));
}

/** Copies a rectangle of an array into rows. `wOffset`, `dpitch` and `width` count bytes. */
export function memcpy2DFromArray(...rows: RowsFrom): void {
  rowsFrom('memcpy2DFromArray', rows);
}

/** Queues a `memcpy2DFromArray` on a stream, by the rules of `memcpyAsync`. */
export function memcpy2DFromArrayAsync(...args: [...RowsFrom, stream?: Stream | null]): void {
  const fn = 'memcpy2DFromArrayAsync';
  rowsFrom(fn, args.slice(0, 7) as RowsFrom, streamHandle(fn, args[7]));
}

/**
 * Copies `count` bytes, by default all of `src`, into an array from byte `wOffset` of row
 * `hOffset`. They run on through the following rows and slices, so one call can fill any array.
 */
export function memcpyToArray(
  dst: HipArray,
  wOffset: number,
  hOffset: number,
  src: Memory,
  count?: number,
): void {
  copyRun('To', [dst, wOffset, hOffset, src], count);
}

/** The reverse of `memcpyToArray`. By default it fills all of `dst`. */
export function memcpyFromArray(
  dst: Memory,
  src: HipArray,
  wOffset: number,
  hOffset: number,
  count?: number,
): void {
  copyRun('From', [src, wOffset, hOffset, dst], count);
}
