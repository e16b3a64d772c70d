import { loadShared } from './libraries/fortran-abi.js';

const libc = loadShared('libc.so.6');
const getAffinity = libc.func('int sched_getaffinity(int, size_t, void *)');
const setAffinity = libc.func('int sched_setaffinity(int, size_t, void *)');

/**
 * Moves the calling thread to the first core that it may use, without binding it there. The cores of
 * a shared machine differ in speed for seconds at a time, so every library must start on the same one.
 */
export function moveToFirstCore(): void {
  const allowed = new Uint8Array(128);
  if (getAffinity(0, allowed.length, allowed) !== 0) return;
  const at = allowed.findIndex((bits) => bits !== 0);
  const first = allowed.map((bits, i) => (i === at ? bits & -bits : 0));
  for (const mask of [first, allowed]) setAffinity(0, mask.length, mask);
}
