// Chooses the schedule for `auto`. All schedules give the same bits, so the program's own calls can
// be the trials. Every rank feeds its tuner the same times, so all make the same choices.

/** A way of ordering an operator's computation and communication. */
export type FixedSchedule = 'bulk' | 'chunked' | 'fused';

const TRIALS = 7;
/** A challenger must be this much quicker than bulk, so that noise does not choose it. */
const MARGIN = 0.95;
/** One whose best time exceeds bulk's by this factor after so many trials gets no more. */
const HOPELESS = [Number.POSITIVE_INFINITY, 1.5, 1.15, 1.05];
const MOST_PROBLEMS = 4096;

function median(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1] as number;
}

/** The trials of one problem. */
class Contest {
  /** The choice, once there are no more trials to make. */
  winner: FixedSchedule | undefined;
  readonly #times: Record<FixedSchedule, number[]> = { bulk: [], fused: [], chunked: [] };

  /** The schedule to run next, and the list that wants its time, if any does. */
  next(): { schedule: FixedSchedule; times?: number[] } {
    const { bulk } = this.#times;
    const challengers = (['fused', 'chunked'] as const).filter((schedule) => {
      const times = this.#times[schedule];
      const factor = HOPELESS[Math.min(times.length, HOPELESS.length - 1)] as number;
      return times.length === 0 || Math.min(...times) <= factor * Math.min(...bulk);
    });
    if (challengers.length === 0) return { schedule: 'bulk' };
    const least = (score: (times: number[]) => number) =>
      challengers.reduce<FixedSchedule>(
        (best, other) => (score(this.#times[other]) < score(this.#times[best]) ? other : best),
        'bulk',
      );
    const untried = least((times) => times.length);
    const times = this.#times[untried];
    if (times.length < TRIALS) return { schedule: untried, times };
    return { schedule: least((own) => median(own) * (own === bulk ? MARGIN : 1)) };
  }
}

export class Tuner {
  /** This rank's time for the trial that has just run. The others hear it at the next roll call. */
  trialSeconds: number | undefined;
  readonly #contests = new Map<string, Contest>();
  #awaiting: number[] | undefined;

  choose(problem: string): { schedule: FixedSchedule; tuning: boolean } {
    if (!this.#contests.has(problem)) {
      if (this.#contests.size === MOST_PROBLEMS) this.#contests.clear();
      this.#contests.set(problem, new Contest());
    }
    const contest = this.#contests.get(problem) as Contest;
    if (contest.winner) return { schedule: contest.winner, tuning: false };
    const { schedule, times } = contest.next();
    if (!times) contest.winner = schedule;
    this.#awaiting = times;
    return { schedule, tuning: times !== undefined };
  }

  /** Takes every rank's time for the last trial. The slowest counts. */
  conclude(seconds: readonly number[]): void {
    this.#awaiting?.push(Math.max(...seconds));
    this.#awaiting = undefined;
    this.trialSeconds = undefined;
  }
}
