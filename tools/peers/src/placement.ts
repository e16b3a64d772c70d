// Where a library's threads are when its turn begins.
import { readdirSync } from 'node:fs';
import { loadShared } from './libraries/fortran-abi.js';

const libc = loadShared('libc.so.6');
const setAffinity = libc.func('int sched_setaffinity(int, size_t, void *)');

const allowed = new Uint8Array(128);
libc.func('int sched_getaffinity(int, size_t, void *)')(0, allowed.length, allowed);
const firstByte = allowed.findIndex((bits) => bits !== 0);
const first = allowed.map((bits, i) => (i === firstByte ? bits & -bits : 0));
const others = allowed.map((bits, i) => bits ^ (first[i] as number));

function bind(main: Uint8Array, rest: Uint8Array): void {
  for (const thread of readdirSync('/proc/self/task').map(Number)) {
    setAffinity(thread, allowed.length, thread === process.pid ? main : rest);
  }
}

/**
 * Runs `work` with the main thread on the first core and all others off it, and then frees them.
 * The cores of a shared machine differ in speed for seconds at a time, so every library starts on the
 * same one. And Linux can take longer than a turn to part two threads that wake on one core.
 */
export async function whilePlaced<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  bind(first, others);
  try {
    return await work();
  } finally {
    bind(allowed, allowed);
  }
}
