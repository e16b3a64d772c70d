// Puts the records of all processes in one order, and joins each call to the work that it queued.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { TraceRecord } from '@rocjs/roctracer';
import type { Scope } from '../input/scope.js';
import { correlationOf, dispatches, kindOf, type Trace, type TraceEvent } from './event.js';
import { sorted } from './external-sort.js';
import { baseName } from './kernel-name.js';

/** How events are named and selected. */
export interface Reading {
  scope: Scope;
  basenames?: boolean;
  /** Name a dispatch after the roctx range that its call was made in. */
  roctxRename?: boolean;
}

const pageSize = 1024;

/** A count for each correlation id. Ids come in dense stretches, and outnumber what a Map holds. */
class Tally {
  readonly #pages = new Map<number, Uint32Array>();

  of(id: number): number {
    return this.#pages.get(Math.floor(id / pageSize))?.[id % pageSize] ?? 0;
  }

  count(id: number): void {
    const number = Math.floor(id / pageSize);
    const page = this.#pages.get(number) ?? new Uint32Array(pageSize);
    page[id % pageSize] = this.of(id) + 1;
    this.#pages.set(number, page);
  }
}

/** A call with work that has yet to begin. Its flows and dispatch indices are set aside for it. */
interface Submission {
  threadId: number;
  range: string | undefined;
  nextFlow: number;
  endFlow: number;
  nextIndex: number;
}

interface ProcessState {
  trace: Trace;
  operations: Tally;
  dispatches: Tally;
  submissions: Map<number, Submission>;
  /** By thread, the ranges begun on it. Those that have ended are dropped as they surface. */
  ranges: Map<number, TraceRecord[]>;
  queueLengths: Map<string, number>;
}

type Entry = [process: number, record: TraceRecord];

const isOperation = ({ domain }: TraceRecord) => Number(domain === 'hip_ops');
const isCall = ({ domain }: TraceRecord) => Number(domain !== 'roctx');

function byBeginning([, a]: Entry, [, b]: Entry): number {
  return (
    a.beginNs - b.beginNs ||
    isOperation(a) - isOperation(b) ||
    b.endNs - a.endNs ||
    isCall(a) - isCall(b)
  );
}

function* entries(states: ProcessState[]): Generator<Entry> {
  for (const [index, state] of states.entries()) {
    for (const record of state.trace.records()) {
      if (record.domain === 'hip_ops') {
        state.operations.count(record.correlationId);
        if (dispatches.includes(kindOf(record))) state.dispatches.count(record.correlationId);
      }
      yield [index, record];
    }
  }
}

function openRanges({ ranges }: ProcessState, { threadId, beginNs }: TraceRecord): TraceRecord[] {
  const stack = ranges.get(threadId) ?? [];
  while ((stack.at(-1)?.endNs ?? Infinity) < beginNs) stack.pop();
  ranges.set(threadId, stack);
  return stack;
}

function inScope({ range, devices, kernels }: Scope, index: number, event: TraceEvent): boolean {
  return (
    index >= range[0] &&
    index < range[1] &&
    (devices.length === 0 || devices.includes(event.device)) &&
    (kernels.length === 0 || kernels.some((part) => event.record.name.includes(part)))
  );
}

const noFlows: readonly number[] = [];

/** Every event of the traces, in the order that a `Sink` takes. A long trace spills to `scratch`. */
export function* eventsOf(
  traces: readonly Trace[],
  { scope, basenames, roctxRename }: Reading,
  scratch: string,
): Generator<TraceEvent> {
  const states = traces.map(
    (trace): ProcessState => ({
      trace,
      operations: new Tally(),
      dispatches: new Tally(),
      submissions: new Map(),
      ranges: new Map(),
      queueLengths: new Map(),
    }),
  );
  let nextFlow = 1;
  let nextIndex = 0;

  function submit(state: ProcessState, event: TraceEvent): void {
    const id = correlationOf(event.record);
    const length = state.operations.of(id);
    if (length === 0) return;
    const { threadId } = event.record;
    const range = openRanges(state, event.record).at(-1)?.name;
    state.submissions.set(id, { threadId, range, nextFlow, endFlow: nextFlow + length, nextIndex });
    event.flowsOut = Array.from({ length }, () => nextFlow++);
    nextIndex += state.dispatches.of(id);
  }

  function arrive(state: ProcessState, event: TraceEvent): Submission | undefined {
    const id = correlationOf(event.record);
    const submission = state.submissions.get(id);
    if (!submission) return undefined;
    event.flowIn = submission.nextFlow++;
    if (submission.nextFlow === submission.endFlow) state.submissions.delete(id);
    return submission;
  }

  function dispatch(state: ProcessState, event: TraceEvent, call: Submission | undefined): void {
    const { record } = event;
    const index = call ? call.nextIndex++ : nextIndex++;
    const queue = `${event.device} ${event.stream}`;
    const queueIndex = state.queueLengths.get(queue) ?? 0;
    state.queueLengths.set(queue, queueIndex + 1);
    if (basenames) event.name = baseName(event.name);
    if (roctxRename) {
      event.name = (call ? call.range : openRanges(state, record).at(-1)?.name) ?? event.name;
    }
    if (!inScope(scope, index, event)) return;
    const submitNs = record.domain === 'hip_ops' ? record.submitNs : record.beginNs;
    event.dispatch = { index, queueIndex, threadId: (call ?? record).threadId, submitNs };
  }

  const spillFile = join(scratch, `rocprof-sort-${randomUUID()}`);
  for (const [process, record] of sorted(entries(states), byBeginning, spillFile)) {
    const state = states[process] as ProcessState;
    const queued = record.domain === 'hip_ops';
    const event: TraceEvent = {
      kind: kindOf(record),
      name: record.name,
      trace: state.trace,
      record,
      device: queued ? record.device : 0,
      stream: queued ? record.stream : 0,
      flowsOut: noFlows,
    };
    let call: Submission | undefined;
    if (queued) call = arrive(state, event);
    else if (record.domain !== 'roctx') submit(state, event);
    else if (event.kind === 'range') openRanges(state, record).push(record);
    if (dispatches.includes(event.kind)) dispatch(state, event, call);
    yield event;
  }
}
