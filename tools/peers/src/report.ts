import type { Outcome } from './contest.js';
import type { Identity } from './library.js';
import { geometricMean } from './statistics.js';

/** One case's figures. */
export interface Row extends Outcome {
  class: string;
  name: string;
  flops: number;
  bytes: number;
}

/** The geometric mean of our ratios to each peer, by class and then by peer. */
export type Means = Record<string, Record<string, number>>;

/** Everything measured at one thread count. */
export interface Run {
  threads: number;
  libraries: Record<string, Identity>;
  cases: Row[];
  means: Means;
}

/** Averages each class, and `all` the cases, over those that a peer ran. */
export function meansOf(rows: readonly Row[]): Means {
  const byPeer = (group: readonly Row[]) => {
    const names = new Set(group.flatMap((row) => Object.keys(row.peers)));
    const ratios = (peer: string) => group.flatMap((row) => row.peers[peer]?.ratio ?? []);
    return Object.fromEntries([...names].map((peer) => [peer, geometricMean(ratios(peer))]));
  };
  const means: Means = {};
  for (const name of new Set(rows.map((row) => row.class))) {
    means[name] = byPeer(rows.filter((row) => row.class === name));
  }
  return { ...means, all: byPeer(rows) };
}

function duration(seconds: number): string {
  if (seconds < 1e-5) return `${(seconds * 1e9).toFixed(0)} ns`;
  return seconds < 1e-2 ? `${(seconds * 1e6).toFixed(1)} us` : `${(seconds * 1e3).toFixed(1)} ms`;
}

/** Lays a run out as text, a line at a time, so that a long run shows its progress. */
export class Table {
  readonly #peers: readonly string[];
  readonly #labelWidth: number;

  constructor(peers: readonly string[], rows: readonly Pick<Row, 'class' | 'name'>[]) {
    this.#peers = peers;
    const widths = rows.map((row) => row.class.length + Math.max(row.name.length, 14) + 2);
    this.#labelWidth = Math.max(...widths);
  }

  heading({ threads, libraries }: Pick<Run, 'threads' | 'libraries'>): string {
    const identities = Object.entries(libraries).map(
      ([name, { version, kernel }]) => `${name} ${version} (${kernel})`,
    );
    const columns = this.#line('', ['time', 'GB/s', 'GFLOPS'], (peer) => [peer, 'ratio', 'range']);
    return `\n${threads} thread${threads === 1 ? '' : 's'}: ${identities.join(', ')}\n${columns}`;
  }

  row({ class: group, name, seconds, flops, bytes, peers }: Row): string {
    const rate = (amount: number, time: number) => (amount / time / 1e9).toFixed(1);
    const ours = [duration(seconds), rate(bytes, seconds), rate(flops, seconds)];
    return this.#line(`${group}  ${name}`, ours, (peerName) => {
      const peer = peers[peerName];
      if (!peer) return ['-', '-', '-'];
      const range = `${peer.lowest.toFixed(2)}-${peer.highest.toFixed(2)}`;
      return [rate(flops, peer.seconds), peer.ratio.toFixed(2), range];
    });
  }

  means(means: Means): string {
    const lines = Object.entries(means).map(([group, ratios]) =>
      this.#line(`${group}  geometric mean`, ['', '', ''], (peer) => [
        '',
        ratios[peer]?.toFixed(2) ?? '-',
        '',
      ]),
    );
    return lines.join('\n');
  }

  #line(label: string, ours: string[], cellsOf: (peer: string) => string[]): string {
    const cells = [...ours, ...this.#peers.flatMap(cellsOf)].map((cell) => cell.padStart(12));
    return (label.padEnd(this.#labelWidth) + cells.join('')).trimEnd();
  }
}
