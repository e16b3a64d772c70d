import { interop } from '@rocjs/hip-runtime';
import { gpuCalls, translating } from './call/gpu.js';
import { observerFor } from './diagnostics/observer.js';
import type { ForeignBlas } from './gpu/index.js';
import { Handle, stateOf } from './handle.js';
import { kernels } from './kernels.js';

/** As `createHandle`. On a GPU its calls go to `foreign` if that is given, and else to rocBLAS. */
export function createHandleFor(foreign?: ForeignBlas): Handle {
  kernels.connect('createHandle');
  const handle = new Handle();
  const state = stateOf('createHandle', handle);
  const gpu = interop.gpu();
  // The vendor's library has diagnostics of its own, which read the same variables.
  state.observer = gpu
    ? translating(() => gpuCalls().observerOn(gpu, handle, state, foreign))
    : observerFor(handle, state);
  return handle;
}

/**
 * Makes a handle on the null stream, with the diagnostics and GEMM overrides that the environment
 * asks for now. Throws if the device cannot be used.
 */
export function createHandle(): Handle {
  return createHandleFor();
}
