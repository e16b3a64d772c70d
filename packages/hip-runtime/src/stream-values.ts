// Streams that wait for a word of memory, and write one.
import { badArgument, checkChoice, checkInteger } from './arguments.js';
import { check, driver } from './driver.js';
import { allocatedOperand, type Memory } from './operand.js';
import { type Stream, streamHandle } from './stream.js';

const CONDITIONS = ['gte', 'eq', 'and', 'nor'] as const;

/** How the masked word must compare with the value: at least, equal, a bit in both, or in neither. */
export type WaitCondition = (typeof CONDITIONS)[number];

type Bits = 32 | 64;
type Word = number | bigint;

function addressOf(fn: string, bits: Bits, ptr: unknown): number {
  const { address, byteOffset, bytes } = allocatedOperand(fn, 'ptr', ptr);
  if (bytes < bits / 8 || byteOffset % (bits / 8) !== 0) {
    throw badArgument(fn, 'ptr', `an array that starts with an aligned ${bits}-bit word`, ptr);
  }
  return address;
}

function checkWord(fn: string, name: string, bits: Bits, value: unknown): bigint {
  const word = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof word === 'bigint' && BigInt.asUintN(bits, word) === word) return word;
  throw badArgument(fn, name, `an unsigned ${bits}-bit integer`, value);
}

/** A stream's wait for the first word of `ptr`. By default all its bits count, with `'gte'`. */
export type WaitValue = (
  stream: Stream | null,
  ptr: Memory,
  value: Word,
  flags?: WaitCondition,
  mask?: Word,
) => void;

function waitValue(bits: Bits): WaitValue {
  const fn = `streamWaitValue${bits}` as const;
  return (stream, ptr, value, flags = 'gte', mask = BigInt.asUintN(bits, -1n)) => {
    const result = driver()[fn](
      streamHandle(fn, stream),
      addressOf(fn, bits, ptr),
      checkWord(fn, 'value', bits, value),
      CONDITIONS.indexOf(checkChoice(fn, 'flags', flags, CONDITIONS)),
      checkWord(fn, 'mask', bits, mask),
    );
    check(fn, result);
  };
}

/** A stream's write to the first word of `ptr`. */
export type WriteValue = (stream: Stream | null, ptr: Memory, value: Word, flags?: 0) => void;

function writeValue(bits: Bits): WriteValue {
  const fn = `streamWriteValue${bits}` as const;
  return (stream, ptr, value, flags = 0) => {
    checkInteger(fn, 'flags', flags, 0, 0);
    const word = checkWord(fn, 'value', bits, value);
    check(fn, driver()[fn](streamHandle(fn, stream), addressOf(fn, bits, ptr), word, 0));
  };
}

/** Holds the stream's later work until a 32-bit word meets a condition. It does not block. */
export const streamWaitValue32: WaitValue = waitValue(32);

/** Holds the stream's later work until a 64-bit word meets a condition. It does not block. */
export const streamWaitValue64: WaitValue = waitValue(64);

/** Writes a 32-bit word when the stream gets there. */
export const streamWriteValue32: WriteValue = writeValue(32);

/** Writes a 64-bit word when the stream gets there. */
export const streamWriteValue64: WriteValue = writeValue(64);
