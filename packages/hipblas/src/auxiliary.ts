import type { Stream } from '@rocjs/hip-runtime';
import type { PointerMode } from '@rocjs/rocblas';
import { forward } from './forward.js';
import type { Handle } from './handle.js';

/** Destroys a handle. Work that it has queued still runs. */
export const destroyHandle: (handle: Handle) => void = forward('destroyHandle');

/** Sets the stream that the handle's calls run on; `null` is the null stream. */
export const setStream: (handle: Handle, stream: Stream | null) => void = forward('setStream');

/** The stream that the handle's calls run on: `nullStream` unless one was set. */
export const getStream: (handle: Handle) => Stream = forward('getStream');

/** Says whether scalars are numbers (`'host'`) or device arrays (`'device'`). */
export const setPointerMode: (handle: Handle, mode: PointerMode) => void =
  forward('setPointerMode');

/** The handle's pointer mode: `'host'` unless one was set. */
export const getPointerMode: (handle: Handle) => PointerMode = forward('getPointerMode');
