// Work that a stream hands back to the JavaScript thread, and what becomes of its exceptions.
import { describe } from './describe.js';
import { check, driver } from './driver.js';
import { thrownByHostFunctions } from './errors.js';
import { streamHandle } from './stream.js';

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

/** Queues `body`, which gets the stream's unreported `hipError_t`, as a host function or a copy. */
export function queueOnThisThread(
  fn: string,
  stream: unknown,
  kind: 'function' | 'copy',
  body: (pending: number) => unknown,
): void {
  const result = driver().launchHostWork(streamHandle(fn, stream), kind === 'copy', (pending) => {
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
