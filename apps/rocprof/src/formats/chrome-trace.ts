// results.json, in the Chromium project's trace-event format.
import { type Column, valuesOf } from '../counters/catalog.js';
import { commandLine } from '../trace/command-line.js';
import { detailsOf } from '../trace/details.js';
import { correlationOf, type Trace, type TraceEvent } from '../trace/event.js';
import { Layout, sections, type Track, trackName } from '../trace/layout.js';
import type { Format } from './output.js';

const signature = '{"otherData":{"generator":"rocprof"';

/** A track that is no thread poses as one, with an id above any that Linux gives. */
const tidOf = ({ threadId, id }: Track) => threadId ?? 2 ** 22 + 1 + id;

function argsOf({ record, dispatch }: TraceEvent, columns: readonly Column[]) {
  return Object.assign(detailsOf(record), dispatch && valuesOf(columns, record), {
    BeginNs: record.beginNs,
    EndNs: record.endNs,
    DurationNs: record.endNs - record.beginNs,
    correlationId: correlationOf(record) || undefined,
  });
}

export function chromeTrace(columns: readonly Column[]): Format {
  return {
    signature,
    open(output) {
      output.write(`${signature}},"displayTimeUnit":"ns","traceEvents":[`);
      let separator = '\n';
      const emit = (entry: object) => {
        output.write(separator + JSON.stringify(entry));
        separator = ',\n';
      };

      const named = new Set<Trace>();
      const layout = new Layout((track) => {
        const { trace, section } = track.group;
        const about = (name: string, args: object) =>
          emit({ ph: 'M', name, pid: trace.processId, tid: tidOf(track), args });
        if (!named.has(trace)) about('process_name', { name: commandLine(trace.command) });
        named.add(trace);
        about('thread_name', { name: trackName(track) });
        about('thread_sort_index', { sort_index: sections.indexOf(section) });
      });

      // Microseconds from the first event: the clock's own values would lose nanoseconds.
      let origin: number | undefined;
      const started = new Set<number>();
      return {
        add(event) {
          const { kind, name, record, flowsOut, flowIn } = event;
          origin ??= record.beginNs;
          const [pid, tid] = [event.trace.processId, tidOf(layout.place(event))];
          const ts = (record.beginNs - origin) / 1000;
          const dur = (record.endNs - record.beginNs) / 1000;
          const args = argsOf(event, columns);
          if (kind === 'mark') emit({ ph: 'i', s: 't', cat: kind, name, pid, tid, ts, args });
          else emit({ ph: 'X', cat: kind, name, pid, tid, ts, dur, args });
          for (const id of flowsOut) {
            started.add(id);
            emit({ ph: 's', cat: 'DataFlow', name: 'dep', id, pid, tid, ts });
          }
          if (flowIn !== undefined && started.delete(flowIn)) {
            emit({ ph: 'f', bp: 'e', cat: 'DataFlow', name: 'dep', id: flowIn, pid, tid, ts });
          }
        },
        close() {
          output.write('\n]}\n');
          output.close();
        },
      };
    },
  };
}
