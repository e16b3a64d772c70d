import type { Library } from './library.js';
import { groupBy, ordinaryRows, type Results, type Row, settingName } from './results.js';
import type { Selected } from './selection.js';
import { geometricMean } from './statistics.js';

function duration(seconds: number): string {
  if (seconds < 1e-5) return `${(seconds * 1e9).toFixed(0)} ns`;
  return seconds < 1e-2 ? `${(seconds * 1e6).toFixed(1)} us` : `${(seconds * 1e3).toFixed(1)} ms`;
}

const settingCell = ({ threads, isa }: Row) => (isa ? `${isa} ${threads}` : `${threads}`);

/** Lays the rows out as text, a line at a time, so that a long run shows its progress. */
export class Progress {
  readonly #peers: readonly string[];
  readonly #labelWidth: number;

  constructor(peers: readonly Library[], selected: readonly Selected[]) {
    const running = peers.filter((peer) => selected.some(({ problem }) => peer.accepts(problem)));
    this.#peers = running.map(({ name }) => name);
    const widths = selected.map(
      (each) => each.class.length + Math.max(each.problem.name.length, 14),
    );
    this.#labelWidth = Math.max(...widths) + 2;
  }

  heading(): string {
    const columns = this.#line(
      '',
      ['threads', 'time', 'GB/s', 'GFLOPS', 'scaling'],
      (peer) => peer,
    );
    const legend =
      "Under a peer is our speed over its own, and under scaling ours over one thread's.";
    return `${legend}\n${columns}  the fastest peer's kernel, and the rounds' range`;
  }

  row(row: Row): string {
    const { seconds, flops, bytes, scaling, peers } = row;
    const rate = (amount: number) => (amount / seconds / 1e9).toFixed(1);
    const ours = [
      settingCell(row),
      duration(seconds),
      rate(bytes),
      rate(flops),
      scaling?.toFixed(2) ?? '',
    ];
    const [fastest] = Object.values(peers).sort((a, b) => a.ratio - b.ratio);
    const line = this.#line(
      `${row.class}  ${row.name}`,
      ours,
      (peer) => peers[peer]?.ratio.toFixed(2) ?? '-',
    );
    if (!fastest) return line;
    return `${line}  ${fastest.kernel}: ${fastest.lowest.toFixed(2)}-${fastest.highest.toFixed(2)}`;
  }

  /** The geometric mean of each class in each setting, and of `all` the cases, over those that a peer ran. */
  means(results: Results): string {
    const line = (label: string, threads: string, group: readonly Row[]) =>
      this.#line(`${label}  geometric mean`, [threads, '', '', '', ''], (peer) => {
        const ratios = group.flatMap((row) => row.peers[peer]?.ratio ?? []);
        return ratios.length > 0 ? geometricMean(ratios).toFixed(2) : '-';
      });
    const lines = groupBy(results.rows, (row) => `${row.class} ${settingName(row)}`).map((group) =>
      line(group[0].class, settingCell(group[0]), group),
    );
    return [...lines, line('all', '', ordinaryRows(results))].join('\n');
  }

  #line(label: string, ours: string[], cellOf: (peer: string) => string): string {
    const theirs = this.#peers.map((peer) => cellOf(peer).padStart(Math.max(peer.length, 6) + 2));
    return (
      label.padEnd(this.#labelWidth) +
      [...ours.map((cell) => cell.padStart(10)), ...theirs].join('')
    );
  }
}
