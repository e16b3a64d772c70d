// Gathers the points of the roofline, and measures its roofs.
import { measureCeilings } from '@rocjs/rocblas';
import { blasWorkOf } from '../trace/details.js';
import type { TraceEvent } from '../trace/event.js';
import type { RooflinePoint, Summary } from './data.js';

/** Whose peak bounds each element type. Narrower types have instructions that are not measured. */
const peakOf: Readonly<Record<string, 'f32' | 'f64'>> = {
  f32: 'f32',
  cf32: 'f32',
  f64: 'f64',
  cf64: 'f64',
};

export class RooflinePoints {
  readonly #points = new Map<string, RooflinePoint>();

  add({ name, record }: TraceEvent, detail: string): void {
    const work = blasWorkOf(record);
    const duration = record.endNs - record.beginNs;
    // Logarithmic axes have no place for a call that only moves data.
    if (!work || !(work.flops > 0 && work.bytes > 0 && duration > 0)) return;
    const key = `${name} ${detail}`;
    const point = this.#points.get(key) ?? {
      name,
      detail,
      peak: peakOf[work.type],
      calls: 0,
      total: 0,
      flops: 0,
      bytes: 0,
      slowest: Infinity,
      quickest: 0,
    };
    if (point.calls++ === 0) this.#points.set(key, point);
    point.total += duration;
    point.flops += work.flops;
    point.bytes += work.bytes;
    point.slowest = Math.min(point.slowest, work.flops / duration);
    point.quickest = Math.max(point.quickest, work.flops / duration);
  }

  /** Takes up to a second of the whole machine, unless there is no point to place. */
  measure(): Summary['roofline'] {
    const points = [...this.#points.values()].sort((a, b) => b.total - a.total);
    if (points.length === 0) return undefined;
    const { flops, bandwidth, threads } = measureCeilings();
    const types = new Set(points.map(({ peak }) => (peak === 'f64' ? 'f64' : 'f32')));
    const peaks = Object.fromEntries([...types].map((type) => [type, flops[type] / 1e9]));
    const most = Math.max(bandwidth.read, bandwidth.mixed, bandwidth.update);
    return { roofs: { peaks, bandwidth: most / 1e9, threads }, points };
  }
}
