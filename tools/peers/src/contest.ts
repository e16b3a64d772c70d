import type { Contestant } from './contestant.js';
import { verifyEmbeddings } from './embeddings/agreement.js';
import { isWorkload, type Workload } from './embeddings/workloads.js';
import type { Problem } from './problem.js';
import { median, pairedRatio, type Ratio } from './statistics.js';
import { verify } from './verify.js';

type Entrant = Pick<Contestant, 'name' | 'ask'>;

/** The median time of our call, and of each peer that has the routine. */
export interface Outcome {
  seconds: number;
  peers: Record<string, Ratio & { seconds: number }>;
}

/** Verifies one problem, then lets the libraries take turns on it. */
export async function contest(
  problem: Problem | Workload,
  ours: Entrant,
  peers: readonly Entrant[],
  rounds: number,
): Promise<Outcome> {
  const prepare = (entrant: Entrant) =>
    isWorkload(problem)
      ? entrant.ask('prepareEncoder', problem.sentences)
      : entrant.ask('prepare', problem.case);
  const ourOutputs = await prepare(ours);
  if (!ourOutputs) throw new Error(`${ours.name} cannot run ${problem.name}`);
  const us = { entrant: ours, times: [] as number[] };
  const rivals: (typeof us)[] = [];
  for (const peer of peers) {
    const outputs = await prepare(peer);
    if (!outputs) continue;
    try {
      if (isWorkload(problem)) verifyEmbeddings(Object.values(ourOutputs), Object.values(outputs));
      else verify(ourOutputs, outputs, problem.longestSize, problem.case.illConditioned);
    } catch (error) {
      throw new Error(`${problem.name} disagrees with ${peer.name}: ${(error as Error).message}`);
    }
    rivals.push({ entrant: peer, times: [] });
  }

  const order = [us, ...rivals];
  for (let round = 0; round < rounds; round++) {
    for (const { entrant, times } of order) times.push(await entrant.ask('turn', null));
    order.reverse(); // Nobody always goes first.
  }
  const results = rivals.map(({ entrant, times }) => [
    entrant.name,
    { seconds: median(times), ...pairedRatio(us.times, times) },
  ]);
  return { seconds: median(us.times), peers: Object.fromEntries(results) };
}
