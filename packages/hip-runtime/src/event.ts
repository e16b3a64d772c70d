import { inspect } from 'node:util';
import { badArgument, checkFlags } from './arguments.js';
import { describe, label } from './describe.js';
import { check, driver, INVALID_HANDLE, isReady, NOT_READY, type Result } from './driver.js';
import { HipError } from './errors.js';
import { RELEASED, Resource, requireResource } from './resource.js';
import { type Stream, streamHandle } from './stream.js';

const FLAGS = {
  default: 0,
  blocking_sync: 1,
  disable_timing: 2,
  disable_system_fence: 0x20000000,
  release_to_device: 0x40000000,
  release_to_system: 0x80000000,
} as const;

const SCOPES = { default: 0, external: 1 } as const;

/** In a capture, an `'external'` record or wait becomes a node; a plain one only orders nodes. */
export type EventScope = keyof typeof SCOPES;

/** An event with `'disable_timing'` only orders work. On the CPU the others change nothing. */
export type EventFlag = keyof typeof FLAGS;

let liveResource: (fn: string, name: string, value: unknown) => Resource;

/** A marker in a stream, to wait for or to time. It is made by `eventCreate`. */
export class Event implements Disposable {
  readonly #resource: Resource;

  static {
    liveResource = (fn, name, value) => {
      const genuine = typeof value === 'object' && value !== null && #resource in value;
      if (genuine && value.#resource.handle !== RELEASED) return value.#resource;
      throw badArgument(fn, name, 'a live Event', value, 'invalid_handle');
    };
  }

  /** @internal */
  constructor(resource: Resource) {
    requireResource(resource, 'Event', 'eventCreate');
    this.#resource = resource;
    label(this, () => (resource.handle === RELEASED ? 'a destroyed Event' : 'an Event'));
  }

  /** Resolves when the work before the latest `eventRecord` has finished, without blocking. */
  async done(): Promise<void> {
    const handle = eventHandle('done', this);
    check('done', await new Promise<Result>((resolve) => driver().eventNotify(handle, resolve)));
  }

  /** Destroys the event, unless that has been done. */
  [Symbol.dispose](): void {
    this.#resource.release();
  }

  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }
}

function eventHandle(fn: string, event: unknown, name = 'event'): number {
  return liveResource(fn, name, event).handle;
}

function create(fn: string, flags: number): Event {
  const resource = new Resource((owner) => driver().eventCreate(owner, flags));
  check(fn, resource.handle);
  return new Event(resource);
}

/** Makes an event. Until it is recorded, it counts as finished. */
export function eventCreate(): Event {
  return create('eventCreate', FLAGS.default);
}

/** Makes an event with one flag or a list of them. */
export function eventCreateWithFlags(flags: EventFlag | readonly EventFlag[]): Event {
  return create('eventCreateWithFlags', checkFlags('eventCreateWithFlags', flags, FLAGS));
}

/** Destroys an event. Streams and promises that already wait for it are unaffected. */
export function eventDestroy(event: Event): void {
  liveResource('eventDestroy', 'event', event).release();
}

/** Places the event after the work queued on the stream so far. */
export function eventRecord(event: Event, stream?: Stream | null): void {
  const fn = 'eventRecord';
  check(fn, driver().eventRecord(eventHandle(fn, event), streamHandle(fn, stream)));
}

/** As `eventRecord`, with a say in what a capture makes of it. */
export function eventRecordWithFlags(
  event: Event,
  stream?: Stream | null,
  flags: EventScope = 'default',
): void {
  const fn = 'eventRecordWithFlags';
  const bits = checkFlags(fn, flags, SCOPES);
  check(fn, driver().eventRecordWithFlags(eventHandle(fn, event), streamHandle(fn, stream), bits));
}

/** Whether the work before the event has finished. */
export function eventQuery(event: Event): boolean {
  return isReady('eventQuery', driver().eventQuery(eventHandle('eventQuery', event)));
}

/** Blocks the thread until the work before the event has finished. */
export function eventSynchronize(event: Event): void {
  check('eventSynchronize', driver().eventSynchronize(eventHandle('eventSynchronize', event)));
}

/** The milliseconds from one finished event to another. */
export function eventElapsedTime(start: Event, stop: Event): number {
  const fn = 'eventElapsedTime';
  const result = driver().eventElapsedTime(
    eventHandle(fn, start, 'start'),
    eventHandle(fn, stop, 'stop'),
  );
  if (result === INVALID_HANDLE) {
    const message = `${fn}: start and stop must both be recorded, and made without 'disable_timing'`;
    throw new HipError('invalid_handle', message);
  }
  if (result === NOT_READY) {
    const message = `${fn}: start and stop must both have finished; wait for them first`;
    throw new HipError('not_ready', message);
  }
  return check(fn, result).value;
}

/** Makes the stream's later work wait for the event as now recorded. It does not block. */
export function streamWaitEvent(
  stream: Stream | null,
  event: Event,
  flags: EventScope | 0 = 0,
): void {
  const fn = 'streamWaitEvent';
  const bits = flags === 0 ? 0 : checkFlags(fn, flags, SCOPES);
  check(fn, driver().streamWaitEvent(streamHandle(fn, stream), eventHandle(fn, event), bits));
}
