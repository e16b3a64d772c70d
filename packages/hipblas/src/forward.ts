import type { BackendFunction } from './backend.js';
import { backend } from './backends/index.js';
import { HipblasError } from './errors.js';
import { type Handle, unwrap } from './handle.js';
import { translate } from './translate.js';

function lookUp(name: string): BackendFunction {
  const missing = () => {
    throw new HipblasError('not_supported', `${name}: ${backend().name} has no such function`);
  };
  return backend().lookUp(name) ?? missing;
}

/** The export `name`: unwraps the handle, calls the backend, and translates what it throws. */
export function forward<Rest extends unknown[], Result>(
  name: string,
): (handle: Handle, ...rest: Rest) => Result {
  let target: BackendFunction | undefined;
  return (handle, ...rest) => {
    target ??= lookUp(name);
    try {
      return target(unwrap(name, handle), ...rest) as Result;
    } catch (error) {
      throw translate(error);
    }
  };
}

/** As `forward`, for an export that takes no handle. */
export function forwardPlain<Values extends unknown[]>(name: string): (...values: Values) => void {
  let target: BackendFunction | undefined;
  return (...values) => {
    target ??= lookUp(name);
    try {
      target(...values);
    } catch (error) {
      throw translate(error);
    }
  };
}
