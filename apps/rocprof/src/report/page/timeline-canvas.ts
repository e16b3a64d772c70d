// Paints a window of the timeline. Its cost follows the pixels on view, not the events in them.
import type { Label, Summary } from '../data.js';
import { colour } from './colours.js';
import type { Events, Row } from './events.js';
import { time } from './units.js';

/** The width of the tracks' names, left of the events. */
export const gutter = 190;
const [axisHeight, rowHeight, margin] = [26, 22, 8];
const font = '12px system-ui, sans-serif';

/** What is on view. Events whose name fails `matches` are faded. */
export interface View {
  from: number;
  to: number;
  scroll: number;
  matches: (name: string) => boolean;
}

export interface Hit {
  label: Label;
  begin: number;
  end: number;
}

interface Band {
  name: string;
  detail: string;
  rows: Row[];
  top: number;
  bottom: number;
}

export class TimelineCanvas {
  /** The height of all tracks, of which the canvas may show only a part. */
  readonly fullHeight: number;
  readonly #context: CanvasRenderingContext2D;
  readonly #labels: Label[];
  readonly #colours: string[] = [];
  readonly #bands: Band[];

  constructor(
    readonly canvas: HTMLCanvasElement,
    { tracks }: Summary,
    events: Events,
  ) {
    this.#context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.#labels = events.labels;
    let bottom = axisHeight;
    this.#bands = tracks
      .map((track, index) => ({ ...track, rows: events.tracks[index] ?? [] }))
      .sort((a, b) => a.rank - b.rank)
      .map((track) => {
        const top = bottom;
        bottom += Math.max(track.rows.length, 1.3) * rowHeight + 2 * margin;
        return { ...track, top, bottom };
      });
    this.fullHeight = Math.ceil(bottom);
  }

  /** The ns that a pixel stands for. */
  scale({ from, to }: View): number {
    return (to - from) / Math.max(1, this.canvas.clientWidth - gutter);
  }

  eventAt(view: View, x: number, y: number): Hit | undefined {
    if (x < gutter || y < axisHeight) return undefined;
    const band = this.#bands.find(({ bottom }) => y + view.scroll < bottom);
    const row = band?.rows[Math.floor((y + view.scroll - band.top - margin) / rowHeight)];
    if (!row) return undefined;
    const scale = this.scale(view);
    const at = view.from + (x - gutter) * scale;
    // An event narrower than a pixel can be hit from a little way off.
    for (const slack of [0, 3 * scale]) {
      const i = row.firstReaching(at - slack);
      const [begin = Infinity, end = 0] = [row.begins[i], row.ends[i]];
      if (begin <= at + slack) return { label: this.#label(row, i), begin, end };
    }
    return undefined;
  }

  paint(view: View): void {
    const { canvas } = this;
    const context = this.#context;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.font = font;
    context.textBaseline = 'middle';
    const style = getComputedStyle(canvas);
    const [ink = '', faint = '', rule = ''] = ['--ink', '--faint', '--rule'].map((name) =>
      style.getPropertyValue(name),
    );
    this.#paintAxis(view, faint, rule);
    context.beginPath();
    context.rect(0, axisHeight, canvas.clientWidth, canvas.clientHeight);
    context.clip();
    const onView = (top: number, bottom: number) =>
      bottom > view.scroll && top < view.scroll + canvas.clientHeight;
    for (const band of this.#bands.filter(({ top, bottom }) => onView(top, bottom))) {
      const top = Math.round(band.top - view.scroll);
      context.fillStyle = rule;
      context.fillRect(0, top, canvas.clientWidth, 1);
      context.fillStyle = ink;
      this.#write(band.name, 0, top + 15, gutter - margin);
      context.fillStyle = faint;
      this.#write(band.detail, 0, top + 31, gutter - margin);
      for (const [depth, row] of band.rows.entries()) {
        this.#paintRow(view, row, top + margin + depth * rowHeight);
      }
    }
  }

  #label(row: Row, index: number): Label {
    return this.#labels[row.labels[index] as number] as Label;
  }

  #paintAxis(view: View, faint: string, rule: string): void {
    const context = this.#context;
    const scale = this.scale(view);
    const decade = 10 ** Math.floor(Math.log10(110 * scale));
    const step = decade * ([1, 2, 5].find((factor) => factor * decade >= 110 * scale) ?? 10);
    for (let tick = Math.ceil(view.from / step); tick * step <= view.to; tick++) {
      const x = Math.round(gutter + (tick * step - view.from) / scale);
      context.fillStyle = rule;
      context.fillRect(x, 6, 1, this.canvas.clientHeight);
      context.fillStyle = faint;
      const text = time(tick * step, step);
      const fits = x + 5 + context.measureText(text).width <= this.canvas.clientWidth;
      if (fits) context.fillText(text, x + 5, axisHeight / 2);
    }
  }

  #paintRow(view: View, row: Row, y: number): void {
    const context = this.#context;
    const scale = this.scale(view);
    let i = row.firstReaching(view.from);
    while ((row.begins[i] ?? Infinity) <= view.to) {
      const left = Math.floor(Math.max(0, (row.begins[i] as number) - view.from) / scale);
      const end = Math.min(view.to, row.ends[i] as number);
      const width = Math.max(1, Math.floor((end - view.from) / scale) - left);
      const [family, name, detail] = this.#label(row, i);
      const key = row.labels[i] as number;
      this.#colours[key] ??= colour(family, family === 'BLAS' ? name + detail : name);
      context.globalAlpha = view.matches(name) ? 1 : 0.15;
      context.fillStyle = this.#colours[key];
      context.fillRect(gutter + left, y, width > 3 ? width - 1 : width, rowHeight - 2);
      if (width > 34) {
        context.fillStyle = '#14181f';
        this.#write(`${name} ${detail}`.trim(), gutter + left + 4, y + rowHeight / 2, width - 8);
      }
      // Skips every event that ends within the pixels just painted.
      i = Math.max(i + 1, row.firstReaching(view.from + (left + width) * scale));
    }
    context.globalAlpha = 1;
  }

  /** Writes as much of a text as fits. */
  #write(text: string, x: number, y: number, room: number): void {
    let shown = text;
    for (let length = text.length; length > 0; ) {
      const { width } = this.#context.measureText(shown);
      if (width <= room) break;
      length = Math.min(length - 1, Math.floor((length * room) / width));
      shown = `${text.slice(0, length)}…`;
    }
    this.#context.fillText(shown, x, y);
  }
}
