// What rocjs aims at, and the figures by which each aim is met or missed.
import { isRealGemm } from '../plan.js';
import {
  groupBy,
  type Limit,
  ordinaryRows,
  type Results,
  type Row,
  settingName,
} from '../results.js';
import { geometricMean } from '../statistics.js';
import { type Figure, ratiosTo, standingsOf } from './standings.js';

export interface Goal {
  aim: string;
  /** Every figure must reach it; or, in milliseconds, stay under it. */
  bound: number;
  unit: 'ratio' | 'share' | 'ms';
  /** None if the run had no such case. */
  figures: Figure[];
}

/** The figures, with the worst first. */
export function ranked({ figures, unit }: Goal): Figure[] {
  return figures.toSorted((a, b) => (unit === 'ms' ? b.value - a.value : a.value - b.value));
}

export function misses(goal: Goal): Figure[] {
  const { bound, unit } = goal;
  return ranked(goal).filter(({ value }) => !(unit === 'ms' ? value < bound : value >= bound));
}

/** The highest that a ceiling was measured on the machine's own instruction set, or 0. */
export function ceilingOf({ ceilings }: Results, threads: number, limit: Limit): number {
  const rates = ceilings
    .filter((each) => each.threads === threads)
    .map(({ flops, bandwidth }) => ({ ...flops, ...bandwidth })[limit]);
  return Math.max(0, ...rates);
}

const isArithmetic = ({ limit }: Row) => limit === 'f32' || limit === 'f64';

/** Our rate as a share of the case's ceiling. */
export function shareOf(results: Results, row: Row): number | undefined {
  const ceiling = row.limit && ceilingOf(results, row.threads, row.limit);
  return ceiling ? (isArithmetic(row) ? row.flops : row.bytes) / row.seconds / ceiling : undefined;
}

const caseName = (row: Row) => `${row.name}, ${settingName(row)}`;
const routineName = (row: Row) => `${row.class} ${row.name.split(' ')[0]}, ${settingName(row)}`;
const className = (row: Row) => `${row.class}, ${settingName(row)}`;
const againstOpenblas = (row: Row) => row.peers.openblas?.ratio;

/** The geometric mean of the rows that share each label. */
function figuresOf(
  rows: Row[],
  labelOf: (row: Row) => string,
  measure: (row: Row) => number | undefined,
): Figure[] {
  const measured = rows.filter((row) => measure(row) !== undefined);
  return groupBy(measured, labelOf).map((group) => ({
    label: labelOf(group[0]),
    value: geometricMean(group.map(measure) as number[]),
  }));
}

/** Our speed with too many threads, over that with the most that have a core each. */
function keptWhenCrowded(results: Results, row: Row): number | undefined {
  const calm = ordinaryRows(results).filter(({ name }) => name === row.name);
  const most = calm.toSorted((a, b) => a.threads - b.threads).at(-1);
  return most && row.scaling && row.scaling / (most.scaling ?? 1);
}

export function goalsOf(results: Results): Goal[] {
  const rows = ordinaryRows(results);
  const single = rows.filter(({ threads }) => threads === 1);
  const standings = standingsOf(results);
  const share = (row: Row) => shareOf(results, row);
  const crowded = results.rows.filter(({ isa, threads }) => !isa && threads > results.cores);
  const avx2 =
    results.libraries.rocjs?.kernel === 'avx2' ? rows : results.rows.filter(({ isa }) => isa);
  const overall = {
    'each class counting once': standings.flatMap(({ means }) => means.openblas ?? []),
    'each case counting once': ratiosTo('openblas', rows),
  };
  const goal = (aim: string, bound: number, unit: Goal['unit'], figures: Figure[]) => ({
    aim,
    bound,
    unit,
    figures,
  });
  return [
    goal(
      'Each class, against its best peer',
      1,
      'ratio',
      standings.map(({ best, ...each }) => ({
        label: `${each.class}, ${settingName(each)}, against ${best.label}`,
        value: best.value,
      })),
    ),
    goal('Each case, against OpenBLAS', 0.8, 'ratio', figuresOf(rows, caseName, againstOpenblas)),
    goal(
      'All classes, against OpenBLAS',
      1.2,
      'ratio',
      Object.entries(overall).flatMap(([label, ratios]) =>
        ratios.length > 0 ? { label, value: geometricMean(ratios) } : [],
      ),
    ),
    goal(
      "Large sgemm and dgemm, of one core's peak",
      0.92,
      'share',
      figuresOf(single.filter(isArithmetic), routineName, share),
    ),
    goal(
      'Out of cache, of the bandwidth',
      0.9,
      'share',
      figuresOf(
        rows.filter((row) => !isArithmetic(row)),
        className,
        share,
      ),
    ),
    goal(
      'An 8³ sgemm, against OpenBLAS through koffi',
      1,
      'ratio',
      figuresOf(
        rows.filter(({ name }) => name === smallestCall),
        caseName,
        againstOpenblas,
      ),
    ),
    goal(
      'Import and first call',
      50,
      'ms',
      Object.entries(results.startup ?? {}).map(([form, seconds]) => ({
        label: form.toUpperCase(),
        value: 1000 * seconds,
      })),
    ),
    goal(
      'Two threads, against one',
      0.95,
      'ratio',
      figuresOf(
        rows.filter(({ threads }) => threads === 2),
        ({ name }) => name,
        ({ scaling }) => scaling,
      ),
    ),
    goal(
      'More threads than cores, against as many',
      0.75,
      'ratio',
      figuresOf(crowded, caseName, (row) => keptWhenCrowded(results, row)),
    ),
    goal(
      "AVX2 sgemm and dgemm, against OpenBLAS's AVX2 kernels",
      0.95,
      'ratio',
      figuresOf(
        avx2.filter((row) => isRealGemm(row.class, row.name)),
        routineName,
        againstOpenblas,
      ),
    ),
  ];
}

/** The case that shows what a call costs. */
export const smallestCall = 'sgemm NN 8x8x8';
