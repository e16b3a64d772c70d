import { interop } from '@rocjs/hip-runtime';
import { backend } from './backends/index.js';
import { HipblasError } from './errors.js';
import { translate } from './translate.js';

/** The backend's handle inside `handle`, or an error in the name of `caller`. */
export let unwrap: (caller: string, handle: unknown) => Disposable;

/** The stream and modes that calls run with. One that is dropped is collected. */
export class Handle {
  readonly #inner: Disposable;

  static {
    unwrap = (caller, handle) => {
      if (typeof handle === 'object' && handle !== null && #inner in handle) return handle.#inner;
      const got = interop.describe(handle);
      const message = `${caller}: handle must come from hipblas's createHandle(), got ${got}`;
      throw new HipblasError('not_initialized', message);
    };
  }

  constructor(inner: Disposable) {
    this.#inner = inner;
  }

  /** Destroys the handle, if it is still live. */
  [Symbol.dispose](): void {
    this.#inner[Symbol.dispose]();
  }
}

/** Makes a handle, on the null stream. Throws if the device cannot be used. */
export function createHandle(): Handle {
  try {
    return new Handle(backend().createHandle());
  } catch (error) {
    throw translate(error);
  }
}
