import type { Contestant } from './contestant.js';
import { verifyEmbeddings } from './embeddings/agreement.js';
import { isWorkload, type Workload } from './embeddings/workloads.js';
import type { Setting } from './library.js';
import type { Problem } from './problem.js';
import { median, pairedRatio, type Ratio } from './statistics.js';
import { type Outputs, verify } from './verify.js';

type Entrant = Pick<Contestant, 'library' | 'ask'>;

/** We and the peers, in one setting. */
export interface Heat {
  setting: Setting;
  ours: Entrant;
  peers: readonly Entrant[];
}

/** A heat's result: the median time of our call, and of each peer that has the operation. */
export interface Outcome extends Setting {
  rounds: number;
  seconds: number;
  /** Our speed over our own on one thread. */
  scaling?: number | undefined;
  peers: Record<string, Ratio & { seconds: number; kernel: string }>;
}

/** How many rounds a case gets, from the seconds of its quickest library's call. */
function roundsFor(seconds: number): number {
  if (seconds < 0.001) return 9;
  if (seconds < 0.02) return 5;
  return seconds < 0.6 ? 3 : 1;
}

function check(problem: Problem | Workload, ours: Outputs, theirs: Outputs, name: string): void {
  try {
    if (isWorkload(problem)) verifyEmbeddings(Object.values(ours), Object.values(theirs));
    else verify(ours, theirs, problem.longestSize, problem.case.illConditioned);
  } catch (error) {
    throw new Error(`${problem.name} disagrees with ${name}: ${(error as Error).message}`);
  }
}

/** Verifies one problem, then lets the libraries of all the heats take turns on it. */
export async function contest(
  problem: Problem | Workload,
  heats: readonly Heat[],
  wantedRounds?: number,
): Promise<Outcome[]> {
  const entrants = heats.flatMap(({ ours, peers }) => [ours, ...peers]);
  if (!isWorkload(problem))
    await Promise.all(entrants.map((each) => each.ask('prepare', problem.case)));

  const records = new Map<Entrant, { kernel: string; times: number[] }>();
  let quickest = Number.POSITIVE_INFINITY;
  for (const { ours, peers } of heats) {
    let ourOutputs: Outputs = {};
    for (const entrant of [ours, ...peers]) {
      const trial = await (isWorkload(problem)
        ? entrant.ask('tryEncoder', problem.sentences)
        : entrant.ask('tryCalls', null));
      if (!trial && entrant === ours) throw new Error(`we cannot run ${problem.name}`);
      if (!trial) continue;
      for (const outputs of trial.outputs) {
        if (entrant === ours) ourOutputs = outputs;
        else check(problem, ourOutputs, outputs, entrant.library.name);
      }
      records.set(entrant, { kernel: trial.kernel, times: trial.isTurn ? [trial.seconds] : [] });
      quickest = Math.min(quickest, trial.seconds);
    }
  }

  const rounds = wantedRounds ?? roundsFor(quickest);
  const order = [...records];
  for (let round = 0; round < rounds; round++) {
    for (const [entrant, { times }] of order) {
      if (times.length === round) times.push(await entrant.ask('turn', null));
    }
    order.reverse(); // Nobody always goes first.
  }

  const timesOf = (entrant: Entrant) => records.get(entrant)?.times ?? [];
  return heats.map(({ setting, ours, peers }) => {
    const single = heats.find(
      (heat) => heat.setting.threads === 1 && heat.setting.isa === setting.isa,
    );
    const results = peers.flatMap((peer) => {
      const record = records.get(peer);
      if (!record) return [];
      const { kernel, times } = record;
      return [
        [
          peer.library.name,
          { kernel, seconds: median(times), ...pairedRatio(timesOf(ours), times) },
        ],
      ];
    });
    return {
      ...setting,
      rounds,
      seconds: median(timesOf(ours)),
      scaling:
        single && setting.threads > 1
          ? pairedRatio(timesOf(ours), timesOf(single.ours)).ratio
          : undefined,
      peers: Object.fromEntries(results),
    };
  });
}
