import { interop, nullStream, type Stream } from '@rocjs/hip-runtime';
import { badArgument, oneOf } from './argument-errors.js';
import type { Entry, Untyped } from './call/addon.js';
import { RocblasError } from './errors.js';
import { kernels } from './kernels.js';

const { describe, streamAddress } = interop;

/** Where scalars such as alpha live: in numbers, or in device arrays read in stream order. */
export type PointerMode = 'host' | 'device';

/** The settings of a live handle. */
export interface HandleState {
  stream: Stream;
  pointerMode: PointerMode;
  /** When set, it gets each call in place of the function's body, and makes it as it sees fit. */
  observer: ((f: Entry, call: Untyped, values: unknown[]) => unknown) | undefined;
}

/** The settings of `handle`, or an error in the name of `caller`. */
export let stateOf: (caller: string, handle: unknown) => HandleState;

/**
 * The stream and modes that calls run with. It holds no native resource on the CPU device, so one
 * that is dropped is simply collected.
 */
export class Handle {
  #state: HandleState | undefined = {
    stream: nullStream,
    pointerMode: 'host',
    observer: undefined,
  };

  static {
    stateOf = (caller, handle) => {
      const genuine = typeof handle === 'object' && handle !== null && #state in handle;
      const state = genuine ? handle.#state : undefined;
      if (state) return state;
      const got = genuine ? 'one that was destroyed' : describe(handle);
      throw badArgument('invalid_handle', caller, 'handle', 'come from createHandle()', got);
    };
  }

  /** Destroys the handle, if it is still live. */
  [Symbol.dispose](): void {
    this.#state = undefined;
  }
}

/** The `hipStream_t` of a handle's stream. */
export function streamOf(caller: string, state: HandleState): number {
  const address = streamAddress(state.stream) ?? -1;
  if (address >= 0) return address;
  const message = `${caller}: the handle's stream was destroyed; give it another with setStream()`;
  throw new RocblasError('invalid_handle', message, { argument: 'handle' });
}

/** Makes a handle, on the null stream. Throws if the device cannot be used. */
export function createHandle(): Handle {
  kernels.connect('createHandle');
  return new Handle();
}

/** Destroys a handle. Work that it has queued still runs. */
export function destroyHandle(handle: Handle): void {
  stateOf('destroyHandle', handle);
  handle[Symbol.dispose]();
}

/** Sets the stream that the handle's calls run on; `null` is the null stream. */
export function setStream(handle: Handle, stream: Stream | null): void {
  const state = stateOf('setStream', handle);
  const chosen = stream ?? nullStream;
  const address = streamAddress(chosen);
  if (address === undefined || address < 0) {
    const got = address === undefined ? describe(stream) : 'one that was destroyed';
    throw badArgument('invalid_value', 'setStream', 'stream', 'be a stream or null', got);
  }
  state.stream = chosen;
}

/** The stream that the handle's calls run on: `nullStream` unless one was set. */
export function getStream(handle: Handle): Stream {
  return stateOf('getStream', handle).stream;
}

/** Says whether scalars are numbers (`'host'`) or device arrays (`'device'`). */
export function setPointerMode(handle: Handle, mode: PointerMode): void {
  const state = stateOf('setPointerMode', handle);
  state.pointerMode = oneOf('setPointerMode', 'mode', mode, ['host', 'device']);
}

/** The handle's pointer mode: `'host'` unless one was set. */
export function getPointerMode(handle: Handle): PointerMode {
  return stateOf('getPointerMode', handle).pointerMode;
}
