// The CSV files that have a row for each event, with upstream's columns.
import { getDeviceProperties } from '@rocjs/hip-runtime';
import type { Column } from '../counters/catalog.js';
import { launchOf } from '../trace/details.js';
import { correlationOf, type TraceEvent } from '../trace/event.js';
import { type Cell, csvLine } from './csv.js';
import type { Format } from './output.js';

type Read = (event: TraceEvent) => Cell;
export type Fields = Readonly<Record<string, Read>>;

let waveSize: number | undefined;

const wave: Read = ({ kind }) => {
  if (kind !== 'kernel') return undefined;
  waveSize ??= getDeviceProperties(0).warpSize;
  return waveSize;
};
const name: Read = (event) => event.name;
const index: Read = ({ dispatch }) => dispatch?.index;
const device: Read = (event) => event.device;
const stream: Read = (event) => event.stream;
const pid: Read = ({ trace }) => trace.processId;
const tid: Read = ({ dispatch, record }) => (dispatch ?? record).threadId;
const grid: Read = ({ record }) => launchOf(record)?.workItems;
const workgroup: Read = ({ record }) => launchOf(record)?.workgroupSize;
const shared: Read = ({ record }) => launchOf(record)?.sharedBytes;
const begin: Read = ({ record }) => record.beginNs;
const end: Read = ({ record }) => record.endNs;
/** The CPU device has no scratch memory, register files, signals or code objects. */
const none: Read = () => 0;

/** The columns of rocprof's results, and of version 1 of the file plugin. */
export const dispatchFieldsV1: Fields = {
  Index: index,
  KernelName: name,
  'gpu-id': device,
  'queue-id': stream,
  'queue-index': ({ dispatch }) => dispatch?.queueIndex,
  pid,
  tid,
  grd: grid,
  wgr: workgroup,
  lds: shared,
  scr: none,
  arch_vgpr: none,
  accum_vgpr: none,
  sgpr: none,
  wave_size: wave,
  sig: none,
  obj: none,
};

export const timestampFields: Fields = {
  DispatchNs: ({ dispatch }) => dispatch?.submitNs,
  BeginNs: begin,
  EndNs: end,
  CompleteNs: end,
};

export const durationField: Fields = {
  DurationNs: ({ record }) => record.endNs - record.beginNs,
};

const spanFields: Fields = {
  Start_Timestamp: begin,
  End_Timestamp: end,
  Correlation_ID: ({ record }) => correlationOf(record),
};

export const dispatchFieldsV2: Fields = {
  Dispatch_ID: index,
  GPU_ID: device,
  Queue_ID: stream,
  PID: pid,
  TID: tid,
  Grid_Size: grid,
  Workgroup_Size: workgroup,
  LDS_Per_Workgroup: shared,
  Scratch_Per_Workitem: none,
  Arch_VGPR: none,
  Accum_VGPR: none,
  SGPR: none,
  Wave_Size: wave,
  Kernel_Name: name,
  ...spanFields,
};

const domains = {
  hip_api: 'HIP_API_DOMAIN',
  hip_ops: 'HIP_OPS_DOMAIN',
  blas: 'BLAS_DOMAIN',
  roctx: 'ROCTX_DOMAIN',
};
const domain: Read = ({ record }) => domains[record.domain];

export const callFields: Fields = {
  Domain: domain,
  Function: name,
  ...spanFields,
  PID: pid,
  TID: tid,
};

export const operationFields: Fields = {
  Domain: domain,
  Operation: ({ kind, name }) => (kind === 'kernel' ? 'KernelExecution' : name),
  Kernel_Name: ({ kind, name }) => (kind === 'kernel' ? name : undefined),
  ...spanFields,
  PID: pid,
  GPU_ID: device,
  Queue_ID: stream,
};

export const markerFields: Fields = {
  Domain: domain,
  ROCTX_ID: ({ record }) => ('rangeId' in record && record.rangeId) || 0,
  Message: name,
  Kind: ({ kind }) => kind,
  Start_Timestamp: begin,
  End_Timestamp: end,
  PID: pid,
  TID: tid,
};

export function counterFields(columns: readonly Column[]): Fields {
  const taken = { ...dispatchFieldsV1, ...timestampFields, ...durationField, ...dispatchFieldsV2 };
  const clash = columns.find(({ name }) => Object.hasOwn(taken, name));
  if (clash) throw new Error(`metric ${clash.name} has the name of one of the table's own columns`);
  return Object.fromEntries(
    columns.map(({ name, value }): [string, Read] => [name, ({ record }) => value(record)]),
  );
}

/** A table of these groups of columns, from left to right. */
export function table(...groups: Fields[]): Format {
  const names = groups.flatMap(Object.keys);
  const readers = groups.flatMap((fields) => Object.values(fields));
  return {
    signature: names.slice(0, 4).join(','),
    open(output) {
      output.write(`${names.join(',')}\n`);
      return {
        add: (event) => output.write(csvLine(readers.map((read) => read(event)))),
        close: () => output.close(),
      };
    },
  };
}
