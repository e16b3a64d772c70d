// Writes the report: one page that holds its script, its style and every event.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Format, Output } from '../formats/output.js';
import { commandLine } from '../trace/command-line.js';
import { brief } from '../trace/details.js';
import type { Kind, TraceEvent } from '../trace/event.js';
import { type Group, Layout, sections } from '../trace/layout.js';
import { losses } from '../trace/losses.js';
import { type Total, Totals } from '../trace/totals.js';
import { columns, type Family, type Label, type Summary } from './data.js';
import { RooflinePoints } from './roofline.js';

const signature =
  '<!doctype html>\n<meta charset="utf-8">\n<meta name="generator" content="rocprof">';

const familyOf: Readonly<Record<Kind, Family>> = {
  range: 'roctx',
  mark: 'roctx',
  hip_api: 'API call',
  blas_call: 'API call',
  blas: 'BLAS',
  kernel: 'kernel',
  copy: 'copy',
  host: 'host function',
};

/** Events that are deeper, or in a later lane, share a track's last row. */
const lastRow = 39;
const eventsInBlock = 1 << 16;
const labelsRemembered = 1 << 18;
const namesListed = 200;

const asset = (name: string) => readFileSync(new URL(`page/${name}`, import.meta.url), 'utf8');

class ReportSink {
  readonly #layout = new Layout(({ group }) => {
    if (!this.#groups.has(group)) this.#groups.set(group, this.#groups.size);
  });
  readonly #groups = new Map<Group, number>();
  readonly #totals = new Map<Family, Totals>();
  /** For each track, the totals of the events that are open, by depth. */
  readonly #enclosing: (Total | undefined)[][] = [];
  readonly #roofline = new RooflinePoints();
  readonly #labelIds = new Map<string, number>();
  #labels = 0;
  #newLabels: Label[] = [];
  #block: Record<(typeof columns)[number], number>[] = [];
  #events = 0;
  #first = 0;
  #previous = 0;
  #last = 0;

  constructor(
    readonly output: Output,
    readonly command: readonly string[],
  ) {
    output.write(`${signature}
<meta name="viewport" content="width=device-width">
<title>rocprof</title>
<style>${asset('style.css')}</style>
<main>Loading the trace…</main>
`);
  }

  add(event: TraceEvent): void {
    const { beginNs, endNs } = event.record;
    if (this.#events++ === 0) this.#first = this.#previous = beginNs;
    const [family, detail] = [familyOf[event.kind], brief(event.record)];
    const { id, group, lane, open } = this.#layout.place(event);
    this.#block.push({
      track: this.#groups.get(group) ?? 0,
      row: Math.min(lane + open.length - 1, lastRow),
      sincePrevious: beginNs - this.#previous,
      duration: endNs - beginNs,
      label: this.#labelId([family, event.name, detail]),
    });
    this.#previous = beginNs;
    this.#last = Math.max(this.#last, endNs);
    if (this.#block.length === eventsInBlock) this.#flush();

    if (!this.#totals.has(family)) this.#totals.set(family, new Totals());
    this.#enclosing[id] ??= [];
    const enclosing = this.#enclosing[id];
    const outer = enclosing[open.length - 2];
    if (outer) outer.nested += endNs - beginNs;
    enclosing[open.length - 1] =
      event.kind === 'mark' ? undefined : this.#totals.get(family)?.add(event);
    if (event.kind === 'blas') this.#roofline.add(event, detail);
  }

  close(): void {
    this.#flush();
    // With no `<` in it, nothing in the data can end its element.
    const summary = JSON.stringify(this.#summary()).replaceAll('<', '\\u003c');
    this.output.write(`<script id="summary" type="application/json">${summary}</script>\n`);
    this.output.write(`<script>${asset('page.global.js')}</script>\n`);
    this.output.close();
  }

  #labelId(label: Label): number {
    const key = label.join('\0');
    const known = this.#labelIds.get(key);
    if (known !== undefined) return known;
    if (this.#labelIds.size === labelsRemembered) this.#labelIds.clear();
    this.#labelIds.set(key, this.#labels);
    this.#newLabels.push(label);
    return this.#labels++;
  }

  #flush(): void {
    const block = this.#block;
    const values = new Float64Array(columns.length * block.length);
    for (const [i, column] of columns.entries()) {
      values.set(
        block.map((event) => event[column]),
        i * block.length,
      );
    }
    for (const [name, data] of [
      ['labels', JSON.stringify(this.#newLabels)],
      ['events', values],
    ] as const) {
      const text = gzipSync(data, { level: 2 }).toString('base64');
      this.output.write(`<script class="${name}" type="text/plain">${text}</script>\n`);
    }
    this.#block = [];
    this.#newLabels = [];
  }

  #summary(): Summary {
    const groups = [...this.#groups.keys()];
    const processes = [...new Set(groups.map(({ trace }) => trace))];
    const calls = [...this.#totals]
      .flatMap(([family, totals]) => totals.longestFirst().map((total) => ({ family, ...total })))
      .sort((a, b) => b.total - a.total);
    return {
      command: commandLine(this.command),
      notes:
        this.#events > 0 ? losses(processes) : ['The program made no call that was being traced.'],
      machine: `${cpus()[0]?.model.trim() ?? process.arch}, ${new Date().toUTCString()}`,
      duration: this.#last - this.#first,
      events: this.#events,
      processes: processes.length,
      inBlas: calls.reduce((sum, { family, total }) => sum + (family === 'BLAS' ? total : 0), 0),
      tracks: groups.map(({ trace, section, title }) => ({
        name: section === 'COPY' ? `copies, ${title}` : title,
        detail: `${trace.processId}: ${trace.command.map((word) => basename(word)).join(' ')}`,
        rank: processes.indexOf(trace) * sections.length + sections.indexOf(section),
      })),
      calls: calls.slice(0, namesListed),
      names: calls.length,
      roofline: this.#roofline.measure(),
    };
  }
}

export function report(command: readonly string[]): Format {
  return { signature, open: (output) => new ReportSink(output, command) };
}
