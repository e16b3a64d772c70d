import type { MatmulDesc } from '../descriptors/matmul-desc.js';
import type { MatrixLayout } from '../descriptors/matrix-layout.js';
import { type MatmulPreference, preferences } from '../descriptors/preference.js';
import { badArgument } from '../errors.js';
import { checkHandle, type Handle } from '../handle.js';
import { log } from '../logging.js';
import { describeProblem, type Problem, readProblem } from '../matmul/problem.js';
import {
  type Algo,
  type Candidate,
  candidatesFor,
  type HeuristicResult,
  indexOfAlgo,
} from './algorithms.js';
import { estimateCycles } from './cost-model.js';
import { type Ranking, recall, remember } from './heuristics-cache.js';
import { fastest } from './measure.js';
import { saveChoice, tunedChoice } from './tuning-file.js';

/** By estimated time over all the problems, and by index where that is equal. */
export function byCost(
  candidates: readonly Candidate[],
  problems: readonly Problem[],
): HeuristicResult[] {
  return candidates
    .map(({ kernel, result }) => {
      const cycles = problems.reduce((sum, problem) => sum + estimateCycles(kernel, problem), 0);
      return { result, cycles };
    })
    .sort((x, y) => x.cycles - y.cycles)
    .map(({ result }) => result);
}

function rank(caller: string, problem: Problem, measure: boolean): Ranking {
  const estimated = byCost(candidatesFor(caller, problem), [problem]);
  const tuned = tunedChoice(() => describeProblem(problem));
  let best = estimated.find(({ algo }) => algo.name === tuned);
  if (!best && measure) {
    best = fastest(caller, problem, estimated);
    saveChoice(describeProblem(problem), best.algo.name);
  }
  const results = best ? [best, ...estimated.filter((result) => result !== best)] : estimated;
  const ranking = { results, measured: best !== undefined };
  log.info?.(
    caller,
    `${describeProblem(problem)} ${best ? 'measured' : 'estimated'}: ${results.map(({ algo }) => algo.name).join(', ')}`,
  );
  remember(problem, ranking);
  return ranking;
}

/** The problem's algorithms, best first. Never empty. */
export function ranked(
  caller: string,
  problem: Problem,
  measure: boolean,
): readonly HeuristicResult[] {
  const known = recall(problem);
  return (known && (known.measured || !measure) ? known : rank(caller, problem, measure)).results;
}

/** The user's algorithm, if it can compute the problem, or the best one if none was given. */
export function chooseAlgo(caller: string, problem: Problem, algo: unknown): Algo {
  if (algo === null || algo === undefined) {
    log.hints?.(caller, 'no algo was given: a query made once would save a look-up on each call');
    return (ranked(caller, problem, false)[0] as HeuristicResult).algo;
  }
  const index = indexOfAlgo(caller, algo);
  const candidates = candidatesFor(caller, problem);
  const found = candidates.find(({ kernel }) => kernel.index === index);
  if (found) return found.result.algo;
  const list = candidates.map(({ kernel }) => `${kernel.index} (${kernel.name})`).join(' or ');
  throw badArgument(caller, 'algo.index', `be ${list} for this problem`, index);
}

export function checkAlgoCount(caller: string, count: unknown): void {
  if (Number.isSafeInteger(count) && (count as number) > 0) return;
  throw badArgument(caller, 'requestedAlgoCount', 'be a positive integer', count);
}

/** Whether the preferences, if there are any, ask for timing. */
export function asksToMeasure(caller: string, pref: unknown): boolean {
  if (pref === null || pref === undefined) return false;
  return preferences.read(caller, 'pref', pref).searchMode === 'measure';
}

/**
 * Up to `requestedAlgoCount` algorithms for a matmul, best first. It needs no arrays. For a problem
 * that no algorithm computes, it throws and says why.
 */
export function matmulAlgoGetHeuristic(
  handle: Handle,
  desc: MatmulDesc,
  Adesc: MatrixLayout,
  Bdesc: MatrixLayout,
  Cdesc: MatrixLayout | null,
  Ddesc: MatrixLayout,
  pref?: MatmulPreference | null,
  requestedAlgoCount = 1,
): HeuristicResult[] {
  const caller = 'matmulAlgoGetHeuristic';
  checkHandle(caller, handle);
  const problem = readProblem(caller, desc, Adesc, Bdesc, Cdesc, Ddesc);
  checkAlgoCount(caller, requestedAlgoCount);
  log.api?.(caller, `${describeProblem(problem)} requestedAlgoCount=${requestedAlgoCount}`);
  return ranked(caller, problem, asksToMeasure(caller, pref)).slice(0, requestedAlgoCount);
}
