// Unpacks the events that the page carries into rows that can be searched by time.
import { columns, type Label } from '../data.js';

/** The events of one line of the timeline, in order of beginning. */
export class Row {
  readonly begins: number[] = [];
  readonly ends: number[] = [];
  readonly labels: number[] = [];
  /** The latest end so far. Unlike `ends`, it never falls, even where events overlap. */
  readonly #reach: number[] = [];

  add(begin: number, end: number, label: number): void {
    this.begins.push(begin);
    this.ends.push(end);
    this.labels.push(label);
    this.#reach.push(Math.max(end, this.#reach.at(-1) ?? 0));
  }

  /** The index of the first event that ends at `time` or later, or else the number of events. */
  firstReaching(time: number): number {
    let [low, high] = [0, this.#reach.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#reach[middle] as number) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export interface Events {
  labels: Label[];
  /** The rows of each track. */
  tracks: Row[][];
}

function unpack(block: Element): Response {
  const text = atob(block.textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  block.remove();
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

export async function loadEvents(): Promise<Events> {
  const { labels, tracks }: Events = { labels: [], tracks: [] };
  for (const block of document.querySelectorAll('script.labels')) {
    for (const label of await unpack(block).json()) labels.push(label);
  }
  let begin = 0;
  for (const block of document.querySelectorAll('script.events')) {
    const values = new Float64Array(await unpack(block).arrayBuffer());
    const length = values.length / columns.length;
    for (let i = 0; i < length; i++) {
      const field = (name: (typeof columns)[number]) =>
        values[columns.indexOf(name) * length + i] as number;
      tracks[field('track')] ??= [];
      const rows = tracks[field('track')] as Row[];
      while (rows.length <= field('row')) rows.push(new Row());
      begin += field('sincePrevious');
      rows[field('row')]?.add(begin, begin + field('duration'), field('label'));
    }
  }
  return { labels, tracks };
}
