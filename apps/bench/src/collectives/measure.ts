import type { OperatorOptions, Schedule, World } from '@rocjs/collectives';
import type { Context, Problem } from './problem.js';
import { type Verdict, verifierOf } from './verify.js';

export interface Method {
  iters: number;
  coldIters: number;
  verify: boolean;
}

/** The figures of one schedule, or of a call that has none. */
export interface Measurement {
  schedule: Schedule | undefined;
  /** What `auto` settled on. */
  chosen?: string | undefined;
  /** Medians over the iterations, of the slowest rank's time. */
  seconds?: number;
  computeSeconds?: number | undefined;
  speedup?: number | undefined;
  overlapEfficiency?: number | undefined;
  verdict?: Verdict | undefined;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

/** The slowest rank's time for one call, and the longest that any spent in the operator's kernels. */
async function timeOnce(world: World, problem: Problem, options: OperatorOptions) {
  problem.reset?.();
  await world.barrier();
  const start = performance.now();
  await problem.call(options);
  const own = Float64Array.of(
    (performance.now() - start) / 1000,
    world.lastRun()?.computeSeconds ?? 0,
  );
  const [seconds = 0, compute = 0] = await world.allReduce(own, 'max');
  return { seconds, compute };
}

/**
 * The schedules take turns, and each figure is the median of its values in the rounds. Overlap
 * efficiency is Flux's: 1 - (time - compute) / (bulk's time - compute), where compute is bulk's.
 */
export async function measure(
  context: Context,
  problem: Problem,
  schedules: readonly Schedule[] | undefined,
  { iters, coldIters, verify }: Method,
): Promise<Measurement[]> {
  const { world, settings } = context;
  const output = schedules && context.placed(new Float32Array(problem.length));
  const verifier = verifierOf(world, problem);
  const entries = [];
  for (const schedule of schedules ?? [undefined]) {
    const options = { schedule, output, tile: settings.tile };
    const verdict = verify ? await verifier(options) : undefined;
    for (let i = 0; iters > 0 && i < coldIters; i++) await timeOnce(world, problem, options);
    if (schedule === 'auto' && iters > 0) {
      do await timeOnce(world, problem, options);
      while (world.lastRun()?.tuning);
    }
    const chosen = schedule === 'auto' && iters > 0 ? world.lastRun()?.schedule : undefined;
    entries.push({
      schedule,
      options,
      verdict,
      chosen,
      rounds: [] as { seconds: number; compute: number }[],
    });
  }
  for (let round = 0; round < iters; round++) {
    // Backwards every other time, so that none always follows the same one.
    for (const { options, rounds } of round % 2 ? entries.toReversed() : entries) {
      rounds.push(await timeOnce(world, problem, options));
    }
  }

  const bulk = entries.find(({ schedule }) => schedule === 'bulk')?.rounds;
  return entries.map(({ schedule, verdict, chosen, rounds }) => {
    if (iters === 0) return { schedule, verdict };
    const paired = (figure: (own: number, bulk: number, compute: number) => number) =>
      bulk &&
      median(
        bulk.map(({ seconds, compute }, i) =>
          figure(rounds[i]?.seconds as number, seconds, compute),
        ),
      );
    return {
      schedule,
      chosen,
      verdict,
      seconds: median(rounds.map(({ seconds }) => seconds)),
      computeSeconds: schedule && median(rounds.map(({ compute }) => compute)),
      speedup: paired((own, base) => base / own),
      overlapEfficiency: paired((own, base, compute) => 1 - (own - compute) / (base - compute)),
    };
  });
}
