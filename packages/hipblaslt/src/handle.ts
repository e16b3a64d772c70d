import { addon } from './call/addon.js';
import { vendorLt } from './call/gpu.js';
import { badArgument, HipblasltError } from './errors.js';
import { configureTuning } from './heuristics/tuning-file.js';
import { configureLogging, log } from './logging.js';

/** Throws, in the name of `caller`, unless `handle` is live. */
export let checkHandle: (caller: string, handle: unknown) => void;

/** The library's context. It holds no native resource, so one that is dropped is just collected. */
export class Handle {
  #live = true;

  static {
    checkHandle = (caller, handle) => {
      if (typeof handle !== 'object' || handle === null || !(#live in handle)) {
        throw badArgument(caller, 'handle', 'come from createHandle()', handle, 'not_initialized');
      }
      if (handle.#live) return;
      const message = `${caller}: handle must come from createHandle(), got one that was destroyed`;
      throw new HipblasltError('not_initialized', message);
    };
  }

  /** Destroys the handle, if it is still live. */
  [Symbol.dispose](): void {
    this.#live = false;
  }
}

/** Makes a handle, and reads the `HIPBLASLT_*` variables. Throws if the device cannot be used. */
export function createHandle(): Handle {
  try {
    configureLogging();
  } catch (cause) {
    const message = `createHandle: ${(cause as Error).message}`;
    throw new HipblasltError('invalid_value', message, { cause });
  }
  if (!vendorLt('createHandle')) addon('createHandle');
  configureTuning();
  log.api?.('createHandle', '');
  return new Handle();
}

/** Destroys a handle. Work that it has queued still runs. */
export function destroyHandle(handle: Handle): void {
  checkHandle('destroyHandle', handle);
  log.api?.('destroyHandle', '');
  handle[Symbol.dispose]();
}

export { createHandle as create, destroyHandle as destroy };
