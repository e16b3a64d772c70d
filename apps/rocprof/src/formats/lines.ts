// The formats that are a line of text for each event. A message is written as a JSON string.
import { detailsOf, spell } from '../trace/details.js';
import { correlationOf, type TraceEvent } from '../trace/event.js';
import type { Format } from './output.js';
import type { Fields } from './tables.js';

function lines(line: (event: TraceEvent) => string): Format {
  return {
    open: (output) => ({
      add: (event) => output.write(`${line(event)}\n`),
      close: () => output.close(),
    }),
  };
}

/** The cli plugin's `Name(value), Name(value)`. Text that is more than a word is in quotes. */
export function fieldLines(fieldsOf: (event: TraceEvent) => Fields): Format {
  return lines((event) => {
    const parts = Object.entries(fieldsOf(event)).flatMap(([name, read]) => {
      const cell = read(event);
      if (typeof cell !== 'string') return Number.isFinite(cell) ? [`${name}(${cell})`] : [];
      return [`${name}(${/^\w+$/.test(cell) ? cell : JSON.stringify(cell)})`];
    });
    return parts.join(', ');
  });
}

/** hip_api_trace.txt */
export const callLines = lines(({ name, trace, record }) => {
  const where = `${record.beginNs}:${record.endNs} ${trace.processId}:${record.threadId}`;
  return `${where} ${name}(${spell(detailsOf(record))}) :${correlationOf(record)}`;
});

/** hcc_ops_trace.txt */
export const operationLines = lines(({ trace, record, device, stream }) => {
  const where = `${record.beginNs}:${record.endNs} ${device}:${stream}`;
  return `${where} ${record.name}:${correlationOf(record)}:${trace.processId}`;
});

/** roctx_trace.txt. Before the id stands the call: mark 0, push 1, pop 2, start 3, stop 4. */
export const markerLines = lines(({ name, trace, record }) => {
  const line = (time: number, thread: number, call: number, id: number, message: string) =>
    `${time} ${trace.processId}:${thread} ${call}:${id}:${JSON.stringify(message)}`;
  if (record.domain !== 'roctx' || record.kind === 'mark') {
    return line(record.beginNs, record.threadId, 0, 0, name);
  }
  const [call, id] = record.rangeId === undefined ? [1, 0] : [3, record.rangeId];
  const first = line(record.beginNs, record.threadId, call, id, name);
  if (!record.closed) return first;
  return `${first}\n${line(record.endNs, record.endThreadId, call + 1, id, '')}`;
});
