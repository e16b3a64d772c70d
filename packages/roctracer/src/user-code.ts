import { interop } from '@rocjs/hip-runtime';
import { addon } from './addon.js';

/** The callbacks that have thrown. Each is reported once: it may run a million times. */
const reported = new WeakSet<object>();

function report(callback: object, error: unknown): void {
  if (reported.has(callback)) return;
  reported.add(callback);
  const detail = error instanceof Error ? error.stack : interop.describe(error);
  process.emitWarning('a tracing callback threw; tracing goes on', {
    type: 'RoctracerWarning',
    detail,
  });
}

/** Runs a user's callback. Nothing that it does is traced, and what it throws becomes a warning. */
export function runCallback<Values extends unknown[]>(
  callback: (...values: Values) => void,
  ...values: Values
): void {
  addon().mute(true);
  try {
    callback(...values);
  } catch (error) {
    report(callback, error);
  } finally {
    addon().mute(false);
  }
}
