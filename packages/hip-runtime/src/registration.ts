// Registering the program's own TypedArrays as host memory.
//
// JavaScript can detach or shrink such an array at any time, so no queued work is ever left holding
// one. What registering buys is order: a copy reads the array only when its stream has got there.
import { badArgument, checkFlags } from './arguments.js';
import { check, driver } from './driver.js';
import type { TypedArray } from './element-types.js';
import { bufferOf, byteLengthOf, byteOffsetOf, isTypedArray } from './host-array.js';
import { operand } from './operand.js';

const FLAGS = { default: 0, portable: 1, mapped: 2 } as const;

/** A property of registered memory. On the CPU device it is always portable and mapped. */
export type HostRegisterFlag = keyof typeof FLAGS;

/** The registered ranges of each buffer: their ends, by their starts. */
const registrations = new WeakMap<ArrayBufferLike, Map<number, number>>();

function rangeOf(fn: string, array: unknown) {
  if (!isTypedArray(array)) throw badArgument(fn, 'array', 'a TypedArray', array);
  const { allocation, byteOffset, bytes } = operand(fn, 'array', array);
  return { allocation, buffer: bufferOf(array), start: byteOffset, end: byteOffset + bytes };
}

/** Whether a value is a live TypedArray, any of which is registered. */
export function isRegistered(value: unknown): boolean {
  const ranges = isTypedArray(value) && registrations.get(bufferOf(value));
  if (!ranges) return false;
  const start = byteOffsetOf(value);
  const end = start + byteLengthOf(value);
  return [...ranges].some(([first, past]) => first < end && start < past);
}

/** Waits for the stream of an async copy, if its source is registered. */
export function awaitSource(fn: string, src: unknown, stream: number | undefined): void {
  if (stream !== undefined && isRegistered(src)) check(fn, driver().streamSynchronize(stream));
}

/**
 * Makes a TypedArray count as host memory of the runtime's. An async copy from it or to it waits
 * for the stream; only arrays from `hostMalloc` are copied with no wait.
 */
export function hostRegister(
  array: TypedArray,
  flags: HostRegisterFlag | readonly HostRegisterFlag[] = 'default',
): void {
  const fn = 'hostRegister';
  checkFlags(fn, flags, FLAGS);
  const { allocation, buffer, start, end } = rangeOf(fn, array);
  if (start === end) throw badArgument(fn, 'array', 'at least one element long', array);
  if (allocation || isRegistered(array)) {
    const expected = 'neither pinned nor registered yet';
    throw badArgument(fn, 'array', expected, array, 'host_memory_already_registered');
  }
  registrations.set(buffer, (registrations.get(buffer) ?? new Map()).set(start, end));
}

/** Undoes `hostRegister`. */
export function hostUnregister(array: TypedArray): void {
  const fn = 'hostUnregister';
  const { buffer, start } = rangeOf(fn, array);
  if (registrations.get(buffer)?.delete(start)) return;
  throw badArgument(
    fn,
    'array',
    'an array given to hostRegister',
    array,
    'host_memory_not_registered',
  );
}
