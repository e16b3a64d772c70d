// The files that rocprof writes, by its flags.
import { join } from 'node:path';
import type { Column } from '../counters/catalog.js';
import { chromeTrace } from '../formats/chrome-trace.js';
import { callLines, markerLines, operationLines } from '../formats/lines.js';
import type { Format } from '../formats/output.js';
import { stats } from '../formats/stats.js';
import {
  counterFields,
  dispatchFieldsV1,
  durationField,
  table,
  timestampFields,
} from '../formats/tables.js';
import { report } from '../report/report.js';
import { type Destination, destination } from '../run/destinations.js';
import {
  calls,
  dispatches,
  type Filter,
  isDispatch,
  type Kind,
  kinds,
  markers,
  ofKind,
  operations,
} from '../trace/event.js';

export interface Wanted {
  /** The table of dispatches. */
  table: boolean;
  timestamps: boolean;
  stats: boolean;
  hip: boolean;
  roctx: boolean;
  report: boolean;
}

/** The events of results.json. */
function traced(wanted: Wanted): Kind[] {
  return [
    ...(wanted.stats ? dispatches : []),
    ...(wanted.hip ? [...calls, ...operations] : []),
    ...(wanted.roctx ? markers : []),
  ];
}

export function kindsFor(wanted: Wanted): readonly Kind[] {
  return wanted.report ? kinds : [...traced(wanted), ...(wanted.table ? dispatches : [])];
}

type Choice = [wanted: boolean, name: string, format: Format, wants: Filter];

function chosen(choices: Choice[], pathOf: (name: string) => string): Destination[] {
  return choices
    .filter(([wanted]) => wanted)
    .map(([, name, format, wants]) => destination(pathOf(name), format, wants));
}

/** The results. Each path is `base` and a suffix. */
export function results(
  base: string,
  wanted: Wanted,
  columns: readonly Column[],
  command: readonly string[],
): Destination[] {
  const times = wanted.stats ? [timestampFields, durationField] : [timestampFields];
  const fields = [dispatchFieldsV1, counterFields(columns), ...(wanted.timestamps ? times : [])];
  return chosen(
    [
      [wanted.table, '.csv', table(...fields), isDispatch],
      [wanted.stats, '.stats.csv', stats, isDispatch],
      [wanted.hip, '.hip_stats.csv', stats, ofKind(['hip_api'])],
      [wanted.hip, '.copy_stats.csv', stats, ofKind(['copy'])],
      [wanted.roctx, '.roctx_stats.csv', stats, ofKind(['range'])],
      [traced(wanted).length > 0, '.json', chromeTrace(columns), ofKind(traced(wanted))],
      [wanted.report, '.html', report(command), ofKind(kinds)],
    ],
    (suffix) => base + suffix,
  );
}

/** The text files that -d leaves beside the raw traces. */
export function textTraces(folder: string, { hip, roctx }: Wanted): Destination[] {
  return chosen(
    [
      [hip, 'hip_api_trace.txt', callLines, ofKind(['hip_api'])],
      [hip, 'hcc_ops_trace.txt', operationLines, ofKind(operations)],
      [roctx, 'roctx_trace.txt', markerLines, ofKind(markers)],
    ],
    (name) => join(folder, name),
  );
}
