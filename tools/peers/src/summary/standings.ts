// The means of each class.
import { peers } from '../libraries/index.js';
import { groupBy, ordinaryRows, type Results, type Row } from '../results.js';
import { geometricMean } from '../statistics.js';

/** The peers that we mean to beat. */
export const rivals = peers.filter(({ context }) => !context).map(({ name }) => name);

/** A figure, and what it is a figure of. */
export interface Figure {
  label: string;
  value: number;
}

/** A class at one thread count. */
export interface Standing {
  class: string;
  threads: number;
  cases: number;
  /** The geometric mean against each rival, over the cases that it ran. */
  means: Record<string, number>;
  /** The least of those. */
  best: Figure;
  /** The geometric mean against whichever rival is fastest in each case. */
  envelope: number;
}

export function least(figures: readonly Figure[]): Figure | undefined {
  return figures.toSorted((a, b) => a.value - b.value)[0];
}

export function ratiosTo(peer: string, rows: readonly Row[]): number[] {
  return rows.flatMap((row) => row.peers[peer]?.ratio ?? []);
}

export function standingsOf(results: Results): Standing[] {
  const contested = ordinaryRows(results).filter((row) => rivals.some((peer) => row.peers[peer]));
  return groupBy(contested, (row) => `${row.class} ${row.threads}`).map((rows) => {
    const figures = rivals
      .map((peer) => ({ label: peer, value: geometricMean(ratiosTo(peer, rows)) }))
      .filter(({ value }) => !Number.isNaN(value));
    const closest = (row: Row) => Math.min(...rivals.flatMap((peer) => ratiosTo(peer, [row])));
    return {
      class: rows[0].class,
      threads: rows[0].threads,
      cases: rows.length,
      means: Object.fromEntries(figures.map(({ label, value }) => [label, value])),
      best: least(figures) as Figure,
      envelope: geometricMean(rows.map(closest)),
    };
  });
}
