import { type DeviceArray, interop, nullStream, type Stream } from '@rocjs/hip-runtime';
import { badArgument } from './argument-errors.js';
import type { Observer } from './diagnostics/observer.js';
import { numberFromEnvironment } from './environment.js';
import { RocblasError } from './errors.js';
import type { AtomicsMode, MathMode, PointerMode } from './modes.js';

const { describe, streamAddress } = interop;

/** The settings of a live handle. */
export interface HandleState {
  stream: Stream;
  pointerMode: PointerMode;
  atomicsMode: AtomicsMode;
  mathMode: MathMode;
  /** 0 bytes while the library manages it. */
  workspace: { bytes: number; memory?: DeviceArray };
  observer: Observer | undefined;
  /** While a size query is under way: what it has put aside. */
  sizeQuery: { observer: Observer | undefined } | undefined;
  /** Calls check their arguments and run nothing. */
  dryRun: boolean;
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
    atomicsMode: 'allowed',
    mathMode: 'default',
    workspace: { bytes: numberFromEnvironment('ROCBLAS_DEVICE_MEMORY_SIZE') },
    observer: undefined,
    sizeQuery: undefined,
    dryRun: false,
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

/** The `hipStream_t` of a handle's stream, as the frame takes it. */
export function streamOf(caller: string, state: HandleState): number {
  const address = streamAddress(state.stream) ?? -1;
  if (address >= 0) return state.dryRun ? -1 : address;
  const message = `${caller}: the handle's stream was destroyed; give it another with setStream()`;
  throw new RocblasError('invalid_handle', message, { argument: 'handle' });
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
