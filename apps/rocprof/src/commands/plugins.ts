// rocprofv2's plugins: each turns a request into destinations.
import { join } from 'node:path';
import type { Column } from '../counters/catalog.js';
import { mayReplaceCtf, openCtf } from '../formats/ctf.js';
import { fieldLines } from '../formats/lines.js';
import { perfetto } from '../formats/perfetto.js';
import {
  callFields,
  counterFields,
  dispatchFieldsV1,
  dispatchFieldsV2,
  type Fields,
  markerFields,
  operationFields,
  table,
  timestampFields,
} from '../formats/tables.js';
import { type Destination, destination } from '../run/destinations.js';
import {
  calls,
  dispatches,
  type Filter,
  isDispatch,
  type Kind,
  markers,
  ofKind,
  operations,
} from '../trace/event.js';

export interface Request {
  traces: Record<'kernels' | 'api' | 'activity' | 'roctx', boolean>;
  columns: readonly Column[];
  version: string;
  folder?: string;
  name?: string;
}

/** A part of the trace that a flag asks for, and its table. */
interface Part {
  file: string;
  kinds: readonly Kind[];
  wants: Filter;
  fields: Fields;
}

export function partsOf({ traces, columns, version }: Request): Part[] {
  const part = (file: string, kinds: readonly Kind[], fields: Fields, wants = ofKind(kinds)) => [
    { file, kinds, fields, wants },
  ];
  const basic = version === '1' ? { ...dispatchFieldsV1, ...timestampFields } : dispatchFieldsV2;
  const dispatchFields = { ...basic, ...counterFields(columns) };
  return [
    ...(traces.kernels ? part('results', dispatches, dispatchFields, isDispatch) : []),
    ...(traces.api ? part('hip_api_trace', calls, callFields) : []),
    ...(traces.activity ? part('hcc_ops_trace', operations, operationFields) : []),
    ...(traces.roctx ? part('roctx_trace', markers, markerFields) : []),
  ];
}

function anyOf(parts: Part[]): Filter {
  return (event) => parts.some(({ wants }) => wants(event));
}

/** Without a name, the process id keeps the files of MPI ranks apart. */
function pathOf({ folder = '.', name = `${process.pid}` }: Request, file: string, type: string) {
  return join(folder, `${file}_${name}.${type}`);
}

export const plugins = {
  cli(request) {
    const parts = partsOf(request);
    const lines = fieldLines((event) => parts.find(({ wants }) => wants(event))?.fields ?? {});
    return [destination(undefined, lines, anyOf(parts))];
  },
  file(request) {
    const toFiles = request.folder !== undefined || request.name !== undefined;
    return partsOf(request).map(({ file, fields, wants }) =>
      destination(toFiles ? pathOf(request, file, 'csv') : undefined, table(fields), wants),
    );
  },
  perfetto(request) {
    const path = pathOf(request, 'results', 'pftrace');
    return [destination(path, perfetto(request.columns), anyOf(partsOf(request)))];
  },
  ctf(request) {
    const { folder = '.', name, columns } = request;
    const path = join(folder, name === undefined ? 'trace' : `trace_${name}`);
    const wants = anyOf(partsOf(request));
    return [{ path, wants, isFree: mayReplaceCtf, open: (at = path) => openCtf(at, columns) }];
  },
} satisfies Record<string, (request: Request) => Destination[]>;

export type Plugin = keyof typeof plugins;
