import { backend } from './backends/index.js';
import { HipblasError } from './errors.js';

/** A backend's error as one of ours. Anything else, such as a getter's own error, passes. */
export function translate(cause: unknown): unknown {
  const status = backend().statusOf(cause);
  return status ? new HipblasError(status, (cause as Error).message, { cause }) : cause;
}
