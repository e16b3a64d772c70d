import { backend } from './backends/index.js';
import { HipblasError } from './errors.js';
import { type Handle, unwrap } from './handle.js';
import { translate } from './translate.js';

/** The export `name`: unwraps the handle, calls the backend, and translates what it throws. */
export function forward<Rest extends unknown[], Result>(
  name: string,
): (handle: Handle, ...rest: Rest) => Result {
  const target = backend.lookUp(name);
  return (handle, ...rest) => {
    const inner = unwrap(name, handle);
    if (!target) throw new HipblasError('not_supported', `${name}: ${backend.name} lacks it`);
    try {
      return target(inner, ...rest) as Result;
    } catch (error) {
      throw translate(error);
    }
  };
}
