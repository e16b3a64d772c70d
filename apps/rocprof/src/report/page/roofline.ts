// The roofline: each BLAS call's rate against its flops per byte, under the machine's limits.
import type { RooflinePoint, Roofs, Summary } from '../data.js';
import { html, section, svg, tableRow } from './dom.js';
import { count, figure, time } from './units.js';

const [width, height] = [600, 400];
const plot = { left: 56, right: width - 12, top: 12, bottom: height - 44 };
/** So many of the longest shapes get a number and a colour of their own. */
const palette = [
  '#2b7bd6',
  '#e07b1f',
  '#2e9e5b',
  '#d6454f',
  '#8b5fd1',
  '#12989f',
  '#c2549f',
  '#8d7a1b',
];
const listed = 200;

const intensity = ({ flops, bytes }: RooflinePoint) => flops / bytes;
const gflops = ({ flops, total }: RooflinePoint) => flops / total;
const colourOf = (rank: number) => palette[rank] ?? '#8a94a3';

/** A logarithmic axis with a margin around the values, and the round numbers on it. */
function axis(values: number[], from: number, to: number) {
  const low = values.reduce((a, b) => Math.min(a, b)) / 2;
  const high = values.reduce((a, b) => Math.max(a, b)) * 2;
  const factors = high / low > 3000 ? [1] : [1, 2, 5];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    ticks.push(...factors.map((factor) => factor * 10 ** power));
  }
  return {
    low,
    high,
    ticks: ticks.filter((tick) => tick >= low && tick <= high),
    at: (value: number) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low),
  };
}

type Axis = ReturnType<typeof axis>;

function grid(x: Axis, y: Axis): SVGElement[] {
  const { left, right, top, bottom } = plot;
  const turned = `translate(12 ${(top + bottom) / 2}) rotate(-90)`;
  return [
    ...x.ticks.flatMap((tick) => [
      svg('path', { class: 'grid', d: `M${x.at(tick)} ${top}V${bottom}` }),
      svg('text', { x: x.at(tick), y: bottom + 14 }, figure(tick)),
    ]),
    ...y.ticks.flatMap((tick) => [
      svg('path', { class: 'grid', d: `M${left} ${y.at(tick)}H${right}` }),
      svg('text', { class: 'end', x: left - 6, y: y.at(tick) }, figure(tick)),
    ]),
    svg('text', { x: (left + right) / 2, y: height - 9 }, 'flops per byte of operands'),
    svg('text', { transform: turned }, 'GFLOPS'),
  ];
}

function roofLines({ peaks, bandwidth }: Roofs, x: Axis, y: Axis): SVGElement[] {
  const foot = Math.max(x.low, y.low / bandwidth);
  const highest = Math.max(...Object.values(peaks));
  const ridge = highest / bandwidth;
  const on = (value: number) => [x.at(value), y.at(value * bandwidth)] as const;
  const [[x0, y0], [x1, y1]] = [on(foot), on(ridge)];
  const angle = (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
  const along = `translate(${(x0 + x1) / 2} ${(y0 + y1) / 2}) rotate(${angle})`;
  return [
    svg('path', { class: 'roof', d: `M${x0} ${y0}L${x1} ${y1}` }),
    svg('text', { class: 'limit', transform: along, y: -11 }, `memory, ${figure(bandwidth)} GB/s`),
    ...Object.entries(peaks).flatMap(([type, peak]) => {
      // Two peaks can be close, so the lower one is named from below.
      const [left, level] = [x.at(peak / bandwidth), y.at(peak)];
      const label =
        peak === highest ? { x: plot.right - 4, y: level - 11 } : { x: left + 8, y: level + 11 };
      const side = peak === highest ? 'end' : 'start';
      return [
        svg('path', { class: 'roof', d: `M${left} ${level}H${plot.right}` }),
        svg('text', { class: `limit ${side}`, ...label }, `${type} peak, ${figure(peak)} GFLOPS`),
      ];
    }),
  ];
}

type Place = readonly [x: number, y: number];

const numberRadius = 7;

/** The nearest place below or beside a point where its number covers nothing that is `taken`. */
function placeNear([x, y]: Place, taken: readonly Place[]): Place {
  const around = [2.6, 5, 7.4].flatMap((distance) =>
    [90, 45, 135, 0, 180, 68, 112].map((degrees): Place => {
      const [angle, length] = [(degrees * Math.PI) / 180, distance * numberRadius];
      return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
    }),
  );
  const isFree = ([px, py]: Place) =>
    px < width - numberRadius &&
    py < plot.bottom &&
    taken.every(([tx, ty]) => Math.hypot(px - tx, py - ty) > 2.2 * numberRadius);
  return around.find(isFree) ?? [x, y];
}

function marksOf(points: RooflinePoint[], x: Axis, y: Axis): SVGElement[] {
  const placeOf = (point: RooflinePoint): Place => [x.at(intensity(point)), y.at(gflops(point))];
  const taken = points.slice(0, listed).map(placeOf);
  const longest = points[0]?.total ?? 1;
  return points.map((point, rank) => {
    const [cx, cy] = placeOf(point);
    const mark = svg(
      'g',
      { class: 'point', color: colourOf(rank) },
      svg('title', {}, `${point.name} ${point.detail}: ${figure(gflops(point))} GFLOPS`),
      svg('path', { d: `M${cx} ${y.at(point.slowest)}V${y.at(point.quickest)}` }),
      svg('circle', { class: 'dot', cx, cy, r: 3 + 2.5 * Math.sqrt(point.total / longest) }),
    );
    if (rank >= palette.length) return mark;
    const [bx, by] = placeNear([cx, cy], taken);
    taken.push([bx, by]);
    const reach = 1 - numberRadius / Math.max(numberRadius, Math.hypot(bx - cx, by - cy));
    mark.append(
      svg('path', {
        class: 'leader',
        d: `M${cx} ${cy}L${cx + reach * (bx - cx)} ${cy + reach * (by - cy)}`,
      }),
      svg('text', { x: bx, y: by }, `${rank + 1}`),
    );
    return mark;
  });
}

/** The chart, and the mark of each point in it. */
function chart(roofs: Roofs, points: RooflinePoint[]): [SVGElement, SVGElement[]] {
  const peaks = Object.values(roofs.peaks);
  const ridges = peaks.flatMap((peak) => [0.25, 4].map((side) => (side * peak) / roofs.bandwidth));
  const x = axis([...points.map(intensity), ...ridges], plot.left, plot.right);
  const rates = points.flatMap((point) => [gflops(point), point.slowest, point.quickest]);
  const y = axis([...rates, ...peaks, Math.min(...peaks) / 4], plot.bottom, plot.top);
  const frame = { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'Roofline' };
  const element = svg('svg', frame, ...grid(x, y), ...roofLines(roofs, x, y));
  const marks = marksOf(points, x, y);
  for (const mark of marks.toReversed()) element.append(mark);
  return [element, marks];
}

function table(
  { peaks, bandwidth }: Roofs,
  points: RooflinePoint[],
  marks: SVGElement[],
): HTMLElement {
  const rows = points.slice(0, listed).map((point, rank) => {
    const roof = Math.min(peaks[point.peak ?? ''] ?? Number.NaN, intensity(point) * bandwidth);
    const row = tableRow('td', 2, [
      html('span', { class: 'rank', style: `background:${colourOf(rank)}` }, `${rank + 1}`),
      html('span', { class: 'name' }, `${point.name} `, html('small', {}, point.detail)),
      count(point.calls),
      time(point.total),
      figure(gflops(point)),
      roof ? `${figure((100 * gflops(point)) / roof)}%` : '',
    ]);
    row.addEventListener('pointerenter', () => marks[rank]?.classList.add('picked'));
    row.addEventListener('pointerleave', () => marks[rank]?.classList.remove('picked'));
    return row;
  });
  const head = tableRow('th', 2, ['', 'Call', 'Calls', 'Total', 'GFLOPS', 'Of roof']);
  const element = html('table', {}, html('thead', {}, head), html('tbody', {}, ...rows));
  return html('div', { class: 'table' }, element);
}

export function roofline({ roofline }: Summary): HTMLElement {
  if (!roofline) return section('roofline', 'Roofline', 'The trace has no BLAS call to place.');
  const { roofs, points } = roofline;
  const beaten = points.some(
    ({ peak = '', quickest }) => quickest > (roofs.peaks[peak] ?? Infinity),
  );
  const hint =
    `The roofs were measured after the run, on ${roofs.threads} thread${roofs.threads === 1 ? '' : 's'}. ` +
    'A line spans the slowest and quickest call. Data in cache can beat the memory roof.' +
    (beaten ? ' A call beat its peak: the machine may have been busy as that was measured.' : '');
  const [picture, marks] = chart(roofs, points);
  const body = html('div', { class: 'pair' }, picture, table(roofs, points, marks));
  return section('roofline', 'Roofline', hint, body);
}
