// The timeline's section: zooming, panning, searching and the tooltip.
import { families, type Summary } from '../data.js';
import { badge } from './colours.js';
import { html, section } from './dom.js';
import type { Events } from './events.js';
import { gutter, type Hit, TimelineCanvas, type View } from './timeline-canvas.js';
import { time } from './units.js';

const [tallest, shortestWindow] = [520, 50];
const hint = 'Scroll or press W and S to zoom; drag or press A and D to pan; double-click to fit.';

export class Timeline {
  readonly element: HTMLElement;
  readonly #painter: TimelineCanvas;
  readonly #view: View;
  readonly #duration: number;
  readonly #window = html('output');
  readonly #tooltip = html('div', { role: 'tooltip', hidden: '' });
  readonly #search = html('input', { type: 'search', placeholder: 'Highlight a name' });
  #painting = false;

  constructor(summary: Summary, events: Events) {
    const canvas = html('canvas', { tabindex: 0, 'aria-label': 'Timeline' });
    this.#painter = new TimelineCanvas(canvas, summary, events);
    this.#duration = Math.max(summary.duration, shortestWindow);
    this.#view = { from: 0, to: this.#duration, scroll: 0, matches: () => true };

    // The canvas sticks to the top of a box that scrolls, and paints only the tracks on view.
    const { fullHeight } = this.#painter;
    canvas.style.height = `${Math.min(fullHeight, tallest)}px`;
    const box = html('div', { class: 'tracks', style: `max-height:${tallest}px` });
    box.append(html('div', { style: `height:${fullHeight}px` }, canvas));
    box.addEventListener('scroll', () => this.#change({ scroll: box.scrollTop }));
    new ResizeObserver(() => this.#change({})).observe(canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#change({}));

    const button = (text: string, action: () => void) => {
      const element = html('button', {}, text);
      element.addEventListener('click', action);
      return element;
    };
    const present = new Set(events.labels.map(([family]) => family));
    const tools = html(
      'div',
      { class: 'tools' },
      this.#search,
      button('Zoom in', () => this.#zoom(0.5)),
      button('Zoom out', () => this.#zoom(2)),
      button('Show all', () => this.#show(0, this.#duration)),
      this.#window,
      ...families.filter((family) => present.has(family)).map(badge),
    );
    this.#search.addEventListener('input', () => {
      const wanted = this.#search.value.toLowerCase();
      this.#change({ matches: (name) => name.toLowerCase().includes(wanted) });
    });
    this.#listen(canvas);
    this.element = section('timeline', 'Timeline', hint, tools, box, this.#tooltip);
  }

  /** Fades every event that has another name. */
  highlight(wanted: string): void {
    this.#search.value = wanted;
    this.#change({ matches: (name) => name === wanted });
    this.element.scrollIntoView({ block: 'nearest' });
  }

  #listen(canvas: HTMLCanvasElement): void {
    const hit = (event: MouseEvent) =>
      this.#painter.eventAt(this.#view, event.offsetX, event.offsetY);
    const onWheel = (event: WheelEvent) => {
      if (event.offsetX < gutter) return;
      event.preventDefault();
      const anchor = (event.offsetX - gutter) / (canvas.clientWidth - gutter);
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) this.#pan(event.deltaX);
      else this.#zoom(Math.exp(event.deltaY / 300), anchor);
    };
    canvas.addEventListener('wheel', onWheel, { passive: false });
    canvas.addEventListener('pointerdown', ({ pointerId }) => canvas.setPointerCapture(pointerId));
    canvas.addEventListener('pointermove', (event) => {
      if (event.buttons === 1) this.#pan(-event.movementX);
      else this.#describe(hit(event), event);
    });
    canvas.addEventListener('pointerleave', (event) => this.#describe(undefined, event));
    canvas.addEventListener('dblclick', (event) => {
      const { begin = 0, end = this.#duration } = hit(event) ?? {};
      this.#show(begin - (end - begin) / 20, (end - begin) * 1.1);
    });
    const keys: Record<string, () => void> = {
      w: () => this.#zoom(0.7),
      s: () => this.#zoom(1 / 0.7),
      a: () => this.#pan(-100),
      d: () => this.#pan(100),
    };
    document.addEventListener('keydown', ({ key, target, ctrlKey, metaKey }) => {
      if (target !== this.#search && !ctrlKey && !metaKey) keys[key.toLowerCase()]?.();
    });
  }

  #describe(hit: Hit | undefined, { clientX, clientY }: MouseEvent): void {
    const tooltip = this.#tooltip;
    tooltip.hidden = !hit;
    if (!hit) return;
    const [family, name, detail] = hit.label;
    const length = hit.end > hit.begin ? `${time(hit.end - hit.begin)}, ` : '';
    tooltip.replaceChildren(
      html('strong', {}, name),
      html('div', {}, detail),
      html('div', {}, badge(family), ` ${length}at ${time(hit.begin, 1000)}`),
    );
    tooltip.style.left = `${Math.min(clientX + 12, innerWidth - tooltip.offsetWidth - 24)}px`;
    tooltip.style.top = `${clientY + 16}px`;
  }

  /** Scales the window about the point that is `anchor` of the way across it. */
  #zoom(factor: number, anchor = 0.5): void {
    const { from, to } = this.#view;
    const length = Math.max(shortestWindow, (to - from) * factor);
    this.#show(from + (to - from - length) * anchor, length);
  }

  #pan(pixels: number): void {
    const { from, to } = this.#view;
    this.#show(from + pixels * this.#painter.scale(this.#view), to - from);
  }

  #show(start: number, wanted: number): void {
    const length = Math.min(Math.max(wanted, shortestWindow), this.#duration);
    const from = Math.min(Math.max(start, 0), this.#duration - length);
    this.#tooltip.hidden = true;
    this.#change({ from, to: from + length });
  }

  #change(change: Partial<View>): void {
    Object.assign(this.#view, change);
    if (this.#painting) return;
    this.#painting = true;
    requestAnimationFrame(() => {
      this.#painting = false;
      this.#window.value = `${time(this.#view.to - this.#view.from)} on view`;
      this.#painter.paint(this.#view);
    });
  }
}
