// The clock, external correlation ids, and starting and stopping.
import { addon } from './addon.js';
import { checkInteger } from './arguments.js';
import { RoctracerError } from './errors.js';

/** Nanoseconds on the clock of the records, which is that of `process.hrtime`. */
export function getTimestamp(): number {
  return addon().timestamp();
}

/** Resumes callbacks, pools and what rocprof records, in the whole process. */
export function start(): void {
  addon().setRunning(true);
}

/** Suspends them. Calls, ranges and operations that have begun are still recorded when they end. */
export function stop(): void {
  addon().setRunning(false);
}

/** Gives the calls that this thread makes from now on an id of the caller's own, as `externalId`. */
export function activityPushExternalCorrelationId(id: number): void {
  addon().pushExternalId(checkInteger('activityPushExternalCorrelationId', 'id', id));
}

/** Goes back to the external id before, and returns the one that it ends. */
export function activityPopExternalCorrelationId(): number {
  const id = addon().popExternalId();
  if (id !== undefined) return id;
  throw new RoctracerError('error', 'activityPopExternalCorrelationId: this thread has no id');
}
