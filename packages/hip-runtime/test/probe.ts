// Control over what a stream is doing, through test/native/probe.cpp.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { interop, type Stream } from '@rocjs/hip-runtime';

export const probePath = fileURLToPath(new URL('../build/probe.node', import.meta.url));
const addon = createRequire(import.meta.url)(probePath);

const on =
  (name: string) =>
  (stream: Stream, argument?: number): number =>
    addon[name](interop.deviceApi(), interop.streamAddress(stream), argument);

/** Stops the stream until `open`. */
export const hold = on('hold');
export const open: () => void = addon.open;
/** Keeps the stream busy for some milliseconds. */
export const delay = on('delay');
/** Queues work that returns a `hipError_t`. */
export const fail = on('fail');
export const synchronize = on('synchronize');
