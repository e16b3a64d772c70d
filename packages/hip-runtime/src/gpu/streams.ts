import type { Driver, Result } from '../driver.js';
import { abandonCapture } from './graphs.js';
import { type Ledger, Shared } from './ledger.js';
import { ERRORS, Failure, succeeds } from './runtime.js';
import { CUDA_FLAGS } from './runtime-constants.js';
import type { Stage } from './staging.js';

const NON_BLOCKING = 1;
const DISABLE_TIMING = 2;
/** For so many milliseconds an event is looked at on every turn of the loop; then once in each. */
const EAGER_MS = 1;

/**
 * Reports when the stream's work so far has run. It polls: a blocking wait would take one of
 * Node's four worker threads, and a callback from the vendor's thread could outlive a Worker.
 */
function notify(ledger: Ledger, stream: number, report: (result: Result, cause: string) => void) {
  const { api } = ledger.runtime;
  const event = ledger.runtime.on(ledger.stream(stream).device, () =>
    api.eventCreateWithFlags(DISABLE_TIMING),
  );
  api.eventRecord(event, stream);
  const start = performance.now();
  const look = () => {
    try {
      if (ledger.unobserved(() => succeeds(() => api.eventQuery(event), ERRORS.notReady))) {
        api.eventDestroy(event);
        report(0, '');
      } else if (performance.now() - start < EAGER_MS) setImmediate(look);
      else setTimeout(look, 1);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      report(-error.code, error.message);
    }
  };
  setImmediate(look);
}

/** A call that has no result of its own tells its failure to its callback. */
function reporting(report: (result: Result, cause: string) => void, start: () => void): void {
  try {
    start();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    report(-error.code, '');
  }
}

export function streamDriver(stage: Stage): Partial<Driver> {
  const { ledger } = stage;
  const { api, vendor } = ledger.runtime;
  const events = new Map<number, Shared>();
  let lastId = 0;

  function create(owner: object, flags: number, priority: number): number {
    const stream = api.streamCreateWithPriority(flags, priority);
    const record = { device: api.getDevice(), id: ++lastId, flags, attached: new Map() };
    ledger.streams.set(stream, record);
    ledger.own(owner, () => {
      if (ledger.captures.has(stream)) abandonCapture(ledger, stream);
      ledger.streams.delete(stream);
      if (record.attached.size === 0) {
        api.streamDestroy(stream);
        return;
      }
      ledger.whenIdle(record.device, () => {
        for (const { destroy } of record.attached.values()) destroy();
        api.streamDestroy(stream);
      });
    });
    return stream;
  }

  /** An external record or wait in a capture does, and its graph then keeps the event. */
  function becomesNode(event: number, stream: number, flags: number): boolean {
    const graph = flags && ledger.graphOf(stream);
    if (graph) ledger.hold(graph, [events.get(event)]);
    return graph !== 0;
  }

  return {
    streamCreate: (owner, flags) => create(owner, flags, 0),
    streamCreateWithPriority: create,
    deviceGetStreamPriorityRange() {
      const [leastPriority, greatestPriority] =
        api.deviceGetStreamPriorityRange<[number, number]>();
      return { leastPriority, greatestPriority };
    },
    streamGetPriority: (stream) => ({ value: api.streamGetPriority(stream) }),
    streamGetFlags: (stream) => ledger.stream(stream).flags,
    streamGetDevice: (stream) => ledger.stream(stream).device,
    streamGetId: (stream) => ledger.stream(stream).id,
    streamQuery: (stream) => api.streamQuery(stream),
    streamSynchronize: (stream) => api.streamSynchronize(stream),
    streamAwaitTurn: (stream) => api.streamSynchronize(stream),
    streamNotify: (stream, report) =>
      reporting(report, () => {
        if (ledger.graphOf(stream)) stage.refuseCapture(stream);
        notify(ledger, stream, report);
      }),
    streamWaitEvent: (stream, event, flags) =>
      api.streamWaitEvent(stream, event, becomesNode(event, stream, flags) ? flags : 0),

    eventCreate(owner, flags) {
      const event = api.eventCreateWithFlags(
        vendor === 'amd' ? flags : flags & CUDA_FLAGS.event[1],
      );
      const keeper = new Shared(() => api.eventDestroy(event));
      events.set(event, keeper);
      ledger.own(owner, () => {
        events.delete(event);
        keeper.release();
      });
      return event;
    },
    eventRecord: (event, stream) => api.eventRecord(event, stream),
    eventRecordWithFlags: (event, stream, flags) =>
      becomesNode(event, stream, flags)
        ? api.eventRecordWithFlags(event, stream, flags)
        : api.eventRecord(event, stream),
    eventQuery: (event) => api.eventQuery(event),
    eventSynchronize: (event) => api.eventSynchronize(event),
    // The event may be recorded again or destroyed meanwhile, so a stream waits for it as it is.
    eventNotify: (event, report) =>
      reporting(report, () => {
        const owner = {};
        const stream = create(owner, NON_BLOCKING, 0);
        try {
          api.streamWaitEvent(stream, event, 0);
          notify(ledger, stream, report);
        } finally {
          ledger.release(owner);
        }
      }),
    eventElapsedTime: (start, stop) => ({ value: api.eventElapsedTime(start, stop) }),
  };
}
