import type { Stream } from '@rocjs/hip-runtime';
import { Call } from '../call/call.js';
import { checkSize, checkWorkspace, isOperand } from '../checks.js';
import type { MatmulPreference } from '../descriptors/preference.js';
import { badArgument, HipblasltError } from '../errors.js';
import { checkHandle, type Handle } from '../handle.js';
import {
  type Algo,
  candidatesFor,
  type HeuristicResult,
  supports,
} from '../heuristics/algorithms.js';
import {
  asksToMeasure,
  byCost,
  checkAlgoCount,
  chooseAlgo,
  ranked,
} from '../heuristics/ranking.js';
import { log } from '../logging.js';
import { matmulCall } from '../matmul/matmul-call.js';
import type { Operand } from '../types.js';
import type { Member } from './members.js';

/** The two kinds of instance. */
export type GemmType = 'gemm' | 'grouped_gemm';

/** Parameters that override an algorithm's own. No algorithm splits k, so only 0 and 1 will do. */
export interface GemmTuning {
  splitK?: number;
}

/** The preferences of `algoGetHeuristic`. A `MatmulPreference` serves as well. */
export class GemmPreference {
  #maxWorkspaceBytes = 0;

  /** Sets the largest workspace that an algorithm may ask for. */
  setMaxWorkspaceBytes(bytes: number): void {
    this.#maxWorkspaceBytes = checkSize('setMaxWorkspaceBytes', 'bytes', bytes);
  }

  /** The largest workspace that an algorithm may ask for. */
  getMaxWorkspaceBytes(): number {
    return this.#maxWorkspaceBytes;
  }
}

function splitOf(caller: string, tuning: GemmTuning | null | undefined): number {
  return checkSize(caller, 'tuning.splitK', tuning?.splitK ?? 0);
}

/** What Gemm and GroupedGemm share: set the problem, initialize, then run as often as you like. */
export abstract class GemmInstance {
  readonly #handle: Handle;
  readonly #type: GemmType;
  #members: readonly Member[] = [];
  #algo: Algo | undefined;

  protected constructor(caller: string, handle: Handle, type: GemmType) {
    checkHandle(caller, handle);
    this.#handle = handle;
    this.#type = type;
  }

  /** Which kind of instance it is. */
  getGemmType(): GemmType {
    return this.#type;
  }

  /** The number of problems that are set. */
  getGemmCount(): number {
    return this.#members.length;
  }

  /** Up to `requestedAlgoCount` algorithms that compute all the problems, best first. */
  algoGetHeuristic(
    requestedAlgoCount = 1,
    pref?: GemmPreference | MatmulPreference | null,
  ): HeuristicResult[] {
    const caller = 'algoGetHeuristic';
    checkAlgoCount(caller, requestedAlgoCount);
    const measure = !(pref instanceof GemmPreference) && asksToMeasure(caller, pref);
    return this.#ranked(caller, measure).slice(0, requestedAlgoCount);
  }

  /** Whether `algo` computes all the problems. None needs a workspace. */
  isAlgoSupported(algo: Algo, tuning?: GemmTuning): boolean {
    const caller = 'isAlgoSupported';
    const members = this.members(caller);
    return (
      members.every(({ problem }) => supports(caller, algo, problem)) &&
      splitOf(caller, tuning) <= 1
    );
  }

  /** Chooses the algorithm, which without `algo` is the heuristic's. Needed after `setProblem`. */
  initialize(
    algo?: Algo | null,
    workspace?: Operand | null,
    useUserArgs?: boolean,
    stream?: Stream | null,
  ): void;
  initialize(
    algo: Algo | null,
    tuning: GemmTuning,
    workspace?: Operand | null,
    useUserArgs?: boolean,
    stream?: Stream | null,
  ): void;
  initialize(algo?: Algo | null, second?: unknown, third?: unknown): void {
    const caller = 'initialize';
    const tuned = typeof second === 'object' && second !== null && !isOperand(second);
    checkWorkspace(caller, tuned ? third : second);
    const splitK = tuned ? splitOf(caller, second) : 0;
    if (splitK > 1)
      throw badArgument(caller, 'tuning.splitK', 'be 0 or 1, as no algorithm splits k', splitK);
    const wanted = algo ?? this.#ranked(caller, false)[0]?.algo;
    this.#algo = this.members(caller).map(({ problem }) => chooseAlgo(caller, problem, wanted))[0];
  }

  /** The name of the algorithm that `initialize` chose. */
  getSolutionName(): string {
    return this.#chosen('getSolutionName').name;
  }

  /** The name of its kernel, which is the same: each algorithm is one kernel. */
  getKernelName(): string {
    return this.#chosen('getKernelName').name;
  }

  /** Computes the problems, from what their arrays hold now. */
  run(stream?: Stream | null): void {
    this.runMembers(this.members('run'), stream);
  }

  /** The problems, of which there is at least one. */
  protected members(caller: string): readonly Member[] {
    checkHandle(caller, this.#handle);
    log.api?.(caller, `${this.#type} of ${this.#members.length}`);
    if (this.#members.length > 0) return this.#members;
    throw new HipblasltError(
      'invalid_value',
      `${caller}: there is no problem; call setProblem() first`,
    );
  }

  protected setMembers(caller: string, members: readonly Member[]): void {
    checkHandle(caller, this.#handle);
    for (const { problem } of members) candidatesFor(caller, problem);
    this.#members = members;
    this.#algo = undefined;
  }

  protected runMembers(members: readonly Member[], stream: Stream | null | undefined): void {
    const algo = this.#chosen('run');
    const calls = members.map(({ problem, operands }, i) => {
      const caller = this.#type === 'gemm' ? 'run' : `run, problem ${i}`;
      return matmulCall(caller, problem, operands, chooseAlgo(caller, problem, algo));
    });
    if (calls.length === 1) calls[0]?.run(stream);
    else Call.runGroup(calls, stream);
  }

  #chosen(caller: string): Algo {
    if (this.#algo) return this.#algo;
    throw new HipblasltError(
      'invalid_value',
      `${caller}: call initialize() after each setProblem()`,
    );
  }

  /** A group is ranked by its estimated total, and is not measured. */
  #ranked(caller: string, measure: boolean): readonly HeuristicResult[] {
    const problems = this.members(caller).map(({ problem }) => problem);
    const { problem: first } = this.#members[0] as Member;
    if (problems.length === 1) return ranked(caller, first, measure);
    const shared = candidatesFor(caller, first).filter(({ result }) =>
      problems.every((problem) => supports(caller, result.algo, problem)),
    );
    if (shared.length > 0) return byCost(shared, problems);
    throw new HipblasltError(
      'not_supported',
      `${caller}: no one algorithm takes all the problems' types of A and B`,
    );
  }
}
