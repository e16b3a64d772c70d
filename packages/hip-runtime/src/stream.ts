import { inspect } from 'node:util';
import { badArgument, checkFlags, checkInteger } from './arguments.js';
import { describe, label } from './describe.js';
import { check, driver, isReady, type Result } from './driver.js';
import { errorFromCode } from './errors.js';
import { RELEASED, Resource, requireResource } from './resource.js';

const FLAGS = { default: 0, non_blocking: 1 } as const;

/** A `'non_blocking'` stream neither waits for the null stream nor holds it up. */
export type StreamFlag = keyof typeof FLAGS;

/** `hipStreamPerThread`. No stream of a lower handle can be destroyed either. */
const PER_THREAD = 2;

let resourceOf: (value: unknown) => Resource | undefined;

/** A queue of work that runs in order, off the JavaScript thread. It is made by `streamCreate`. */
export class Stream implements Disposable {
  readonly #resource: Resource;

  static {
    resourceOf = (value) =>
      typeof value === 'object' && value !== null && #resource in value
        ? value.#resource
        : undefined;
  }

  /** @internal */
  constructor(resource: Resource) {
    requireResource(resource, 'Stream', 'streamCreate');
    this.#resource = resource;
    label(this, () => {
      if (resource.handle === RELEASED) return 'a destroyed Stream';
      if (resource.handle === PER_THREAD) return 'the per-thread stream';
      return resource.handle === 0 ? 'the null stream' : 'a Stream';
    });
  }

  /**
   * Resolves when the work queued so far has finished, and rejects if any of it failed. The event
   * loop stays free meanwhile, and Node stays alive.
   */
  async done(): Promise<void> {
    const handle = streamHandle('done', this);
    const [result, cause] = await new Promise<[Result, string]>((resolve) =>
      driver().streamNotify(handle, (...outcome) => resolve(outcome)),
    );
    if (result < 0) throw errorFromCode('done', -result, cause);
  }

  /** Destroys the stream, unless that has been done or it is one of the runtime's own. */
  [Symbol.dispose](): void {
    if (this.#resource.handle > PER_THREAD) this.#resource.release();
  }

  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }
}

/**
 * The stream that `null` or an omitted stream stands for. Its work waits for earlier work on all
 * streams but the non-blocking ones, and their later work waits for it.
 */
export const nullStream: Stream = new Stream(new Resource(() => 0));

/** A stream of the calling thread's own, on the current device. It is a blocking stream. */
export const streamPerThread: Stream = new Stream(new Resource(() => PER_THREAD));

/**
 * The `hipStream_t` of a genuine Stream, or undefined for anything else: 0 for the null stream and
 * -1 once destroyed. Runs no user code.
 */
export function streamAddress(stream: unknown): number | undefined {
  return resourceOf(stream)?.handle;
}

/** The handle of the `stream` argument of `fn`. */
export function streamHandle(fn: string, stream: unknown): number {
  const handle = streamAddress(stream ?? nullStream);
  if (handle !== undefined && handle !== RELEASED) return handle;
  throw badArgument(fn, 'stream', 'a live Stream or null', stream, 'invalid_handle');
}

function create(fn: string, flags: number, priority?: number): Stream {
  const resource = new Resource((owner) =>
    priority === undefined
      ? driver().streamCreate(owner, flags)
      : driver().streamCreateWithPriority(owner, flags, priority),
  );
  check(fn, resource.handle);
  return new Stream(resource);
}

/** Makes a stream that keeps order with the null stream. */
export function streamCreate(): Stream {
  return create('streamCreate', FLAGS.default);
}

/** Makes a stream, which with `'non_blocking'` is independent of the null stream. */
export function streamCreateWithFlags(flags: StreamFlag | readonly StreamFlag[]): Stream {
  return create('streamCreateWithFlags', checkFlags('streamCreateWithFlags', flags, FLAGS));
}

/** Makes a stream whose priority is clamped to the device's range. Scheduling does not use it. */
export function streamCreateWithPriority(
  flags: StreamFlag | readonly StreamFlag[],
  priority: number,
): Stream {
  const fn = 'streamCreateWithPriority';
  const bits = checkFlags(fn, flags, FLAGS);
  return create(fn, bits, checkInteger(fn, 'priority', priority, -(2 ** 31), 2 ** 31 - 1));
}

/** The range of stream priorities, in which a lower number is a higher priority. */
export function deviceGetStreamPriorityRange(): {
  leastPriority: number;
  greatestPriority: number;
} {
  return check('deviceGetStreamPriorityRange', driver().deviceGetStreamPriorityRange());
}

/** The priority that the stream was given. */
export function streamGetPriority(stream?: Stream | null): number {
  const fn = 'streamGetPriority';
  return check(fn, driver().streamGetPriority(streamHandle(fn, stream))).value;
}

/** The flag that the stream was made with. */
export function streamGetFlags(stream?: Stream | null): StreamFlag {
  const bits = check(
    'streamGetFlags',
    driver().streamGetFlags(streamHandle('streamGetFlags', stream)),
  );
  return bits === FLAGS.non_blocking ? 'non_blocking' : 'default';
}

/** The device that was current when the stream was made. */
export function streamGetDevice(stream?: Stream | null): number {
  return check(
    'streamGetDevice',
    driver().streamGetDevice(streamHandle('streamGetDevice', stream)),
  );
}

/** The number by which traces know the stream: 0 for a null stream. */
export function streamGetId(stream?: Stream | null): number {
  return check('streamGetId', driver().streamGetId(streamHandle('streamGetId', stream)));
}

/** Destroys a stream without waiting. Work that is already queued still runs. */
export function streamDestroy(stream: Stream): void {
  const resource = resourceOf(stream);
  if (resource === undefined || resource.handle <= PER_THREAD) {
    const expected = 'a live Stream from streamCreate';
    throw badArgument('streamDestroy', 'stream', expected, stream, 'invalid_handle');
  }
  resource.release();
}

/** Blocks the thread until the stream's work has finished. `stream.done()` does not block. */
export function streamSynchronize(stream?: Stream | null): void {
  const fn = 'streamSynchronize';
  check(fn, driver().streamSynchronize(streamHandle(fn, stream)));
}

/** Whether all of the stream's work has finished. */
export function streamQuery(stream?: Stream | null): boolean {
  return isReady('streamQuery', driver().streamQuery(streamHandle('streamQuery', stream)));
}
