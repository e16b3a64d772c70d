import { contest } from './contest.js';
import { Contestant } from './contestant.js';
import { rocjs } from './libraries/index.js';
import type { Library } from './library.js';
import { meansOf, type Row, type Run, Table } from './report.js';
import type { Selected } from './selection.js';

export interface Plan {
  selected: readonly Selected[];
  peers: readonly Library[];
  threads: number;
  rounds: number;
}

/** Runs the selected cases at one thread count, printing each row as it is measured. */
export async function benchmark(plan: Plan, print: (text: string) => void): Promise<Run> {
  const { selected, threads, rounds } = plan;
  const ours = new Contestant(rocjs, threads);
  const peers = plan.peers.map((peer) => new Contestant(peer, threads));
  const everyone = [ours, ...peers];
  try {
    const libraries: Run['libraries'] = {};
    for (const contestant of everyone) {
      const identity = await contestant.ask('load', contestant.name);
      if (identity.threads !== threads) {
        throw new Error(`${contestant.name} took ${identity.threads} of ${threads} threads`);
      }
      libraries[contestant.name] = identity;
    }
    const table = new Table(
      peers.map(({ name }) => name),
      selected.map((entry) => ({ class: entry.class, name: entry.problem.name })),
    );
    print(table.heading({ threads, libraries }));

    const cases: Row[] = [];
    for (const { class: group, problem } of selected) {
      const { name, flops, bytes } = problem;
      const outcome = await contest(problem, ours, peers, rounds);
      const row = { class: group, name, flops, bytes, ...outcome };
      cases.push(row);
      print(table.row(row));
    }
    const means = meansOf(cases);
    print(table.means(means));
    return { threads, libraries, cases, means };
  } finally {
    for (const contestant of everyone) contestant.stop();
  }
}
