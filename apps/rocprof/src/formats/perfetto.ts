// Perfetto's protobuf trace, made of track events.
import protobuf from 'protobufjs/light.js';
import { type Column, valuesOf } from '../counters/catalog.js';
import { commandLine } from '../trace/command-line.js';
import { detailsOf } from '../trace/details.js';
import { correlationOf, type Trace, type TraceEvent } from '../trace/event.js';
import { Layout, type Track, trackName } from '../trace/layout.js';
import type { Format, Output } from './output.js';

/** The part of Perfetto's schema that is written, as each field's number and type. */
const messages: Record<string, Record<string, [number, string]>> = {
  Trace: { packet: [1, 'TracePacket'] },
  TracePacket: {
    timestamp: [8, 'uint64'],
    sequenceId: [10, 'uint32'],
    event: [11, 'TrackEvent'],
    track: [60, 'TrackDescriptor'],
  },
  TrackDescriptor: {
    uuid: [1, 'uint64'],
    name: [2, 'string'],
    process: [3, 'ProcessDescriptor'],
    thread: [4, 'ThreadDescriptor'],
    parent: [5, 'uint64'],
    counter: [8, 'CounterDescriptor'],
  },
  ProcessDescriptor: { pid: [1, 'int32'], name: [6, 'string'] },
  ThreadDescriptor: { pid: [1, 'int32'], tid: [2, 'int64'], name: [5, 'string'] },
  CounterDescriptor: {},
  TrackEvent: {
    annotations: [4, 'Annotation[]'],
    type: [9, 'uint32'],
    track: [11, 'uint64'],
    category: [22, 'string'],
    name: [23, 'string'],
    value: [44, 'double'],
    flowsOut: [47, 'fixed64[]'],
    flowIn: [48, 'fixed64'],
  },
  Annotation: {
    whole: [4, 'int64'],
    real: [5, 'double'],
    text: [6, 'string'],
    name: [10, 'string'],
  },
};
const types = { begin: 1, end: 2, instant: 3, counter: 4 };
const sequenceId = 0x72;
/** The first packet of every trace: the sequence's id, and the flag that it starts afresh. */
const signature = '\x0a\x04\x50\x72\x68\x01';

function traceMessage(): protobuf.Type {
  const root = new protobuf.Root();
  for (const [name, fields] of Object.entries(messages)) {
    const described = Object.entries(fields).map(([field, [id, type]]) => [
      field,
      { id, type: type.replace('[]', ''), ...(type.endsWith('[]') && { rule: 'repeated' }) },
    ]);
    // Under proto2 a zero is written like any other value, and a list is not packed.
    const message = { edition: 'proto2', fields: Object.fromEntries(described) };
    root.addJSON({ [name]: message });
  }
  return root.lookupType('Trace');
}

function annotation([name, value]: [string, number | string]) {
  if (typeof value === 'string') return { name, text: value };
  return Number.isSafeInteger(value) ? { name, whole: value } : { name, real: value };
}

/** A track, and the ends of its slices that have been begun and not ended. */
interface Slices {
  uuid: number;
  ends: number[];
}

class PerfettoSink {
  readonly #message = traceMessage();
  readonly #layout = new Layout((track) => this.#describe(track));
  readonly #slices: Slices[] = [];
  readonly #processes = new Map<Trace, { uuid: number; counters: Map<string, number> }>();
  #uuids = 0;

  constructor(
    readonly output: Output,
    readonly columns: readonly Column[],
  ) {
    output.write(signature);
  }

  add(event: TraceEvent): void {
    const { kind, name, record, flowsOut, flowIn } = event;
    const { id, open } = this.#layout.place(event);
    const { uuid, ends } = this.#slices[id] as Slices;
    this.#end(uuid, ends.splice(open.length - 1));
    if (kind !== 'mark') ends.push(record.endNs);
    const counters = event.dispatch ? valuesOf(this.columns, record) : {};
    const details = Object.assign(detailsOf(record), counters);
    if (record.domain !== 'roctx') details.correlationId = correlationOf(record);
    const annotations = Object.entries(details).map(annotation);
    const type = kind === 'mark' ? types.instant : types.begin;
    const slice = { type, track: uuid, category: kind, name, annotations, flowsOut, flowIn };
    this.#emit(record.beginNs, slice);
    for (const [counter, value] of Object.entries(counters)) {
      const track = this.#counterTrack(event.trace, counter);
      this.#emit(record.beginNs, { type: types.counter, track, value });
      this.#emit(record.endNs, { type: types.counter, track, value: 0 });
    }
  }

  close(): void {
    for (const { uuid, ends } of this.#slices) this.#end(uuid, ends);
    this.output.close();
  }

  #end(track: number, ends: number[]): void {
    for (const end of ends.reverse()) this.#emit(end, { type: types.end, track });
  }

  #emit(timestamp: number, event: object): void {
    this.#write({ timestamp, sequenceId, event });
  }

  #write(packet: object): void {
    this.output.write(this.#message.encode({ packet }).finish());
  }

  #newTrack(description: object): number {
    const uuid = ++this.#uuids;
    this.#write({ sequenceId, track: { uuid, ...description } });
    return uuid;
  }

  #process(trace: Trace) {
    const process = this.#processes.get(trace) ?? {
      uuid: this.#newTrack({ process: { pid: trace.processId, name: commandLine(trace.command) } }),
      counters: new Map<string, number>(),
    };
    this.#processes.set(trace, process);
    return process;
  }

  #counterTrack(trace: Trace, name: string): number {
    const { uuid: parent, counters } = this.#process(trace);
    const uuid = counters.get(name) ?? this.#newTrack({ parent, name, counter: {} });
    counters.set(name, uuid);
    return uuid;
  }

  #describe(track: Track): void {
    const { trace } = track.group;
    const [parent, name, tid] = [this.#process(trace).uuid, trackName(track), track.threadId];
    const thread = { pid: trace.processId, tid, name };
    const uuid = this.#newTrack(tid === undefined ? { parent, name } : { thread });
    this.#slices.push({ uuid, ends: [] });
  }
}

export function perfetto(columns: readonly Column[]): Format {
  return { signature, open: (output) => new PerfettoSink(output, columns) };
}
