// What an event did, in the terms that every format shows.
import type { BlasWork, Dimensions, TraceRecord } from '@rocjs/roctracer';

export type Details = Record<string, number | string>;

const sides = ({ x, y, z }: Dimensions) => `${x}x${y}x${z}`;
const volume = ({ x, y, z }: Dimensions) => x * y * z;

/** A kernel's size. Upstream's "grid size" is `workItems`. */
export function launchOf(record: TraceRecord) {
  if (record.domain !== 'hip_ops' || record.kind !== 'kernel') return undefined;
  const [workgroups, workgroupSize] = [volume(record.grid), volume(record.block)];
  const { sharedBytes } = record;
  return { workgroups, workgroupSize, workItems: workgroups * workgroupSize, sharedBytes };
}

export function blasWorkOf(record: TraceRecord): BlasWork | undefined {
  if (record.domain === 'blas') return record;
  return record.domain === 'hip_ops' && record.kind === 'blas' ? record : undefined;
}

function shapeOf({ shape, batchCount, type }: BlasWork): Details {
  const details: Details = Object.assign({}, shape);
  if (batchCount !== 1) details.batchCount = batchCount;
  details.type = type;
  return details;
}

/** A call's arguments, or the size of a piece of work, in a new object. */
export function detailsOf(record: TraceRecord): Details {
  const blas = blasWorkOf(record);
  if (blas) return Object.assign(shapeOf(blas), { flops: blas.flops, bytes: blas.bytes });
  if (record.domain === 'hip_api') {
    const details: Details = {};
    for (const [name, value] of Object.entries(record.args)) {
      details[name] = value && typeof value === 'object' ? sides(value) : value;
    }
    if (record.status !== 0) details.status = record.status;
    return details;
  }
  if (record.domain === 'roctx') {
    return record.kind === 'range' && !record.closed ? { state: 'never ended' } : {};
  }
  if (record.domain !== 'hip_ops' || record.kind === 'host') return {};
  if (record.kind !== 'kernel') return { bytes: record.bytes };
  return { grid: sides(record.grid), block: sides(record.block), sharedBytes: record.sharedBytes };
}

function plain(value: number | string): number | string {
  return typeof value === 'string' && /[^\w .-]/.test(value) ? JSON.stringify(value) : value;
}

/** Details on one line, as `name=value`. */
export function spell(details: Details, separator = ', '): string {
  return Object.entries(details)
    .map(([name, value]) => `${name}=${plain(value)}`)
    .join(separator);
}

/** The details that calls of one name tend to share: shapes and sizes, but no addresses. */
export function brief(record: TraceRecord): string {
  const blas = blasWorkOf(record);
  if (blas) return spell(shapeOf(blas), ' ');
  return record.domain === 'hip_api' ? '' : spell(detailsOf(record), ' ');
}
