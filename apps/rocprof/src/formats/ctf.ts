// Common Trace Format 1.8: a folder with a description of the events, and one stream of them.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Column } from '../counters/catalog.js';
import { blasWorkOf, detailsOf, launchOf, spell } from '../trace/details.js';
import { correlationOf, type Kind, kinds, type Sink, type TraceEvent } from '../trace/event.js';
import { createOutput, mayReplace } from './output.js';

const signature = '/* CTF 1.8 */\n/* Written by rocprofv2. */\n';
const magic = 0xc1fc1fc1;
/** The magic number, and the packet's size twice: with its padding and without. */
const packetHeaderBytes = 20;
const packetBytes = 1 << 16;

type ReadNumber = (event: TraceEvent) => number | undefined;
type Field =
  | { name: string; type: 'u64' | 'f64'; read: ReadNumber }
  | { name: string; type: 'string'; read: (event: TraceEvent) => string };

const whole = (name: string, read: ReadNumber): Field => ({ name, type: 'u64', read });

function fieldsByKind(columns: readonly Column[]): Record<Kind, Field[]> {
  const mark: Field[] = [
    { name: 'name', type: 'string', read: ({ name }) => name },
    whole('pid', ({ trace }) => trace.processId),
    whole('tid', ({ record }) => record.threadId),
  ];
  const range: Field[] = [
    ...mark,
    whole('duration_ns', ({ record }) => record.endNs - record.beginNs),
    { name: 'details', type: 'string', read: ({ record }) => spell(detailsOf(record)) },
  ];
  const call = [...range, whole('correlation_id', ({ record }) => correlationOf(record))];
  const work = [
    ...call,
    whole('device', ({ device }) => device),
    whole('queue_id', ({ stream }) => stream),
  ];
  // The prefix keeps a user's name for a metric clear of keywords and of the other fields.
  const counters = columns.map(
    ({ name, value }): Field => ({
      name: `pmc_${name.replace(/\W/g, '_')}`,
      type: 'f64',
      read: ({ record, dispatch }) => dispatch && value(record),
    }),
  );
  const kernel = [
    whole('grid_size', ({ record }) => launchOf(record)?.workItems),
    whole('workgroup_size', ({ record }) => launchOf(record)?.workgroupSize),
  ];
  const flops = whole('flops', ({ record }) => blasWorkOf(record)?.flops);
  return {
    mark,
    range,
    hip_api: call,
    blas_call: call,
    blas: [...work, flops, ...counters],
    kernel: [...work, ...kernel, ...counters],
    copy: work,
    host: work,
  };
}

function metadata(fields: Record<Kind, Field[]>): string {
  const events = kinds.map((kind, id) => {
    const members = fields[kind].map(({ name, type }) => `${type} ${name};`).join(' ');
    return `event { name = "${kind}"; id = ${id}; fields := struct { ${members} }; };\n`;
  });
  return `${signature}
typealias integer { size = 32; align = 8; signed = false; } := u32;
typealias integer { size = 64; align = 8; signed = false; } := u64;
typealias floating_point { exp_dig = 11; mant_dig = 53; align = 8; } := f64;
trace { major = 1; minor = 8; byte_order = le; packet.header := struct { u32 magic; }; };
clock { name = monotonic; freq = 1000000000; absolute = true; };
typealias integer { size = 64; align = 8; signed = false; map = clock.monotonic.value; } := ns;
stream {
  packet.context := struct { u64 packet_size; u64 content_size; };
  event.header := struct { u32 id; ns timestamp; };
};
${events.join('')}`;
}

class Packet {
  #bytes = Buffer.allocUnsafe(2 * packetBytes);
  length = packetHeaderBytes;

  u32(value: number): void {
    this.length = this.#room(4).writeUInt32LE(value, this.length);
  }

  u64(value = 0): void {
    this.u32(value >>> 0);
    this.u32(Math.floor(value / 2 ** 32));
  }

  f64(value = Number.NaN): void {
    this.length = this.#room(8).writeDoubleLE(value, this.length);
  }

  string(value: string): void {
    const text = `${value.replaceAll('\0', '\uFFFD')}\0`;
    this.length += this.#room(3 * text.length).write(text, this.length);
  }

  /** Fills in the header, and starts the next packet in the same memory. */
  finish(): Buffer {
    const { length } = this;
    this.length = 0;
    this.u32(magic);
    this.u64(8 * length);
    this.u64(8 * length);
    return this.#bytes.subarray(0, length);
  }

  #room(more: number): Buffer {
    if (this.length + more > this.#bytes.length) {
      this.#bytes = Buffer.concat([this.#bytes], this.length + more + packetBytes);
    }
    return this.#bytes;
  }
}

/** Whether there is no such folder, or it is empty, or it holds an earlier trace. */
export function mayReplaceCtf(folder: string): boolean {
  if (!existsSync(folder)) return true;
  if (!statSync(folder).isDirectory()) return false;
  const names = readdirSync(folder);
  if (!names.includes('metadata')) return names.length === 0;
  return mayReplace(join(folder, 'metadata'), signature);
}

export function openCtf(folder: string, columns: readonly Column[]): Sink {
  const fields = fieldsByKind(columns);
  const description = createOutput(join(folder, 'metadata'));
  description.write(metadata(fields));
  description.close();
  const stream = createOutput(join(folder, 'events'));
  const packet = new Packet();
  return {
    add(event) {
      if (packet.length >= packetBytes) stream.write(packet.finish());
      packet.u32(kinds.indexOf(event.kind));
      packet.u64(event.record.beginNs);
      for (const field of fields[event.kind]) {
        if (field.type === 'string') packet.string(field.read(event));
        else packet[field.type](field.read(event));
      }
    },
    close() {
      stream.write(packet.finish());
      stream.close();
    },
  };
}
