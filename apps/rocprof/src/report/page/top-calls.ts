import type { CallTotals, Summary } from '../data.js';
import { badge, colour } from './colours.js';
import { html, section, tableRow } from './dom.js';
import { count, time } from './units.js';

const measures: [string, (totals: CallTotals) => number, (value: number) => string][] = [
  ['Calls', ({ calls }) => calls, count],
  ['Mean', ({ total, calls }) => total / calls, time],
  ['Longest', ({ longest }) => longest, time],
  ['Self', ({ total, nested }) => total - nested, time],
  ['Total', ({ total }) => total, time],
];

/** The table of the names that took the most time. `onPick` gets the name of a clicked row. */
export function topCalls(summary: Summary, onPick: (name: string) => void): HTMLElement {
  const { calls, names, duration } = summary;
  const row = (totals: CallTotals) => {
    const { name, family, total } = totals;
    const share = (100 * total) / Math.max(duration, 1);
    const fill = `width:${Math.min(100, share)}%;background:${colour(family)}`;
    const element = tableRow('td', 2, [
      html('button', { class: 'name' }, name),
      badge(family),
      ...measures.map(([, of, format]) => format(of(totals))),
      html(
        'span',
        {},
        `${share.toFixed(1)}%`,
        html('span', { class: 'bar' }, html('i', { style: fill })),
      ),
    ]);
    element.addEventListener('click', () => onPick(name));
    return element;
  };
  const body = html('tbody', {}, ...calls.map(row));
  const sorters = measures.map(([title, of]) => {
    const button = html('button', { title: `Sort by ${title.toLowerCase()}` }, title);
    button.addEventListener('click', () =>
      body.replaceChildren(...calls.toSorted((a, b) => of(b) - of(a)).map(row)),
    );
    return button;
  });
  const head = html('thead', {}, tableRow('th', 2, ['Name', 'Kind', ...sorters, 'Of the trace']));
  const cut = names > calls.length ? `The first ${calls.length} of ${count(names)} names. ` : '';
  const hint = `${cut}Times add up over threads. Self leaves out nested calls. Click a name to highlight it.`;
  const table = html('div', { class: 'table' }, html('table', {}, head, body));
  return section('calls', 'Top calls', hint, table);
}
