// JavaScript functions as a stream's work.
import { badArgument, checkInteger } from './arguments.js';
import { describe } from './describe.js';
import { check, driver } from './driver.js';
import { HipError, type HipStatus, statusOf, thrownByHostFunctions } from './errors.js';
import { streamIsCapturing } from './graph/capture.js';
import { type Stream, streamHandle } from './stream.js';

const LAUNCH_FAILURE = -719;
const MAX_REMEMBERED = 64;

function explain(thrown: unknown): string {
  let text: string;
  try {
    text = String(thrown);
  } catch {
    text = describe(thrown);
  }
  // The words make a round trip as a C string.
  const reason = Buffer.from(`threw ${text}`.replaceAll('\0', ' ')).toString();
  // Only the first failure of a stream is reported, so some are never asked for.
  if (thrownByHostFunctions.size >= MAX_REMEMBERED) {
    thrownByHostFunctions.delete([...thrownByHostFunctions.keys()].at(-1) as string);
  }
  thrownByHostFunctions.set(`a host function: ${reason}`, thrown);
  return reason;
}

/** A thread that has nothing else to do runs its host functions, and throws what nobody caught. */
function finishBeforeExit(): void {
  const native = driver();
  const current = native.getDevice();
  try {
    for (let device = 0; device < native.getDeviceCount(); device++) {
      native.setDevice(device);
      const result = native.deviceSynchronize();
      if (result === LAUNCH_FAILURE) check('at exit', result);
    }
  } finally {
    native.setDevice(current);
  }
}

let finishesBeforeExit = false;

function launch(fn: string, stream: unknown, body: (pending: number) => unknown): void {
  const result = driver().launchHostFunc(streamHandle(fn, stream), (pending) => {
    try {
      body(pending);
      return undefined;
    } catch (thrown) {
      return explain(thrown);
    }
  });
  check(fn, result);
  if (!finishesBeforeExit) process.on('beforeExit', finishBeforeExit);
  finishesBeforeExit = true;
}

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
  launch('launchHostFunc', stream, () => fn(userData as T));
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
  launch(fn, stream, (pending) =>
    callback(stream, pending === 0 ? 'success' : statusOf(pending)[0], userData as T),
  );
}
