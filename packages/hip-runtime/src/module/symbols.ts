// Device variables under HIP's names. A symbol is the array that `module.getGlobal` gives.
import { badArgument, checkInteger } from '../arguments.js';
import { type DeviceArray, extentOf } from '../device-array.js';
import { elementBytes } from '../element-types.js';
import { allocatedOperand, type Memory, operand } from '../operand.js';
import { type Stream, streamHandle } from '../stream.js';
import { copy } from '../transfer.js';

type Range = [sizeBytes?: number, offset?: number];
type QueuedRange = [...Range, stream?: Stream | null];

/** The part of a variable from a byte on. It keeps its type where that byte starts an element. */
function tail(fn: string, symbol: DeviceArray, offset = 0): DeviceArray {
  const { bytes } = allocatedOperand(fn, 'symbol', symbol);
  checkInteger(fn, 'offset', offset, 0, bytes);
  if (offset === 0) return symbol;
  if (!extentOf(symbol)) throw badArgument(fn, 'symbol', 'a DeviceArray', symbol);
  const index = offset / elementBytes(symbol.type);
  return Number.isInteger(index) ? symbol.subarray(index) : symbol.as('u8').subarray(offset);
}

function write(fn: string, symbol: DeviceArray, src: Memory, range: Range, stream?: number): void {
  copy(fn, tail(fn, symbol, range[1]), src, range[0], stream);
}

function read(fn: string, dst: Memory, symbol: DeviceArray, range: Range, stream?: number): void {
  const [sizeBytes = operand(fn, 'dst', dst).bytes, offset] = range;
  copy(fn, dst, tail(fn, symbol, offset), sizeBytes, stream);
}

/** The bytes of a variable. */
export function getSymbolSize(symbol: DeviceArray): number {
  return allocatedOperand('getSymbolSize', 'symbol', symbol).bytes;
}

/** Copies `sizeBytes`, by default all of `src`, to `offset` bytes into a variable. */
export function memcpyToSymbol(symbol: DeviceArray, src: Memory, ...range: Range): void {
  write('memcpyToSymbol', symbol, src, range);
}

/** Queues a `memcpyToSymbol` on a stream, by the rules of `memcpyAsync`. */
export function memcpyToSymbolAsync(
  symbol: DeviceArray,
  src: Memory,
  ...[sizeBytes, offset, stream]: QueuedRange
): void {
  const fn = 'memcpyToSymbolAsync';
  write(fn, symbol, src, [sizeBytes, offset], streamHandle(fn, stream));
}

/** Copies `sizeBytes`, by default enough to fill `dst`, from `offset` bytes into a variable. */
export function memcpyFromSymbol(dst: Memory, symbol: DeviceArray, ...range: Range): void {
  read('memcpyFromSymbol', dst, symbol, range);
}

/** Queues a `memcpyFromSymbol` on a stream, by the rules of `memcpyAsync`. */
export function memcpyFromSymbolAsync(
  dst: Memory,
  symbol: DeviceArray,
  ...[sizeBytes, offset, stream]: QueuedRange
): void {
  const fn = 'memcpyFromSymbolAsync';
  read(fn, dst, symbol, [sizeBytes, offset], streamHandle(fn, stream));
}
