import { observerFor } from './diagnostics/observer.js';
import { Handle, stateOf } from './handle.js';
import { kernels } from './kernels.js';

/** Makes a handle on the null stream, with the diagnostics and GEMM overrides that the environment asks for now. Throws if the device cannot be used. */
export function createHandle(): Handle {
  kernels.connect('createHandle');
  const handle = new Handle();
  const state = stateOf('createHandle', handle);
  state.observer = observerFor(handle, state);
  return handle;
}
