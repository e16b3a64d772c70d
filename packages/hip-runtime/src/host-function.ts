// JavaScript functions as a stream's work.
import { badArgument, checkInteger } from './arguments.js';
import { HipError, type HipStatus, statusOf } from './errors.js';
import { streamIsCapturing } from './graph/capture.js';
import { queueOnThisThread } from './host-work.js';
import { type Stream, streamHandle } from './stream.js';

/**
 * Calls `fn` on this thread when the stream gets there, and holds the stream until it returns. That
 * happens when the event loop turns or the thread waits for the device. `fn` may queue work but not
 * wait for any. What it throws fails the stream's next synchronization, as that error's `cause`.
 */
export function launchHostFunc<T = undefined>(
  stream: Stream | null,
  fn: (userData: T) => unknown,
  userData?: T,
): void {
  if (typeof fn !== 'function') throw badArgument('launchHostFunc', 'fn', 'a function', fn);
  queueOnThisThread('launchHostFunc', stream, 'function', () => fn(userData as T));
}

/** As `launchHostFunc`, and tells `callback` whether earlier work failed. It cannot be captured. */
export function streamAddCallback<T = undefined, S extends Stream | null = Stream>(
  stream: S,
  callback: (stream: S, status: HipStatus | 'success', userData: T) => unknown,
  userData?: T,
  flags: 0 = 0,
): void {
  const fn = 'streamAddCallback';
  if (typeof callback !== 'function') throw badArgument(fn, 'callback', 'a function', callback);
  checkInteger(fn, 'flags', flags, 0, 0);
  if (streamHandle(fn, stream) !== 0 && streamIsCapturing(stream) !== 'none') {
    const message = `${fn}: a callback cannot be captured; use launchHostFunc`;
    throw new HipError('stream_capture_unsupported', message);
  }
  queueOnThisThread(fn, stream, 'function', (pending) =>
    callback(stream, pending === 0 ? 'success' : statusOf(pending)[0], userData as T),
  );
}
