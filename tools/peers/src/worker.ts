// The process of one library at one thread count. It answers each request from contestant.ts.
import type { Case } from './case.js';
import { peers, rocjs } from './libraries/index.js';
import type { LoadedLibrary } from './library.js';
import { createOperands } from './operands.js';
import { resolve } from './problem.js';
import { createStopwatch } from './stopwatch.js';
import { type Outputs, outputsOf } from './verify.js';

/** Long enough for V8 to optimise the path to a tiny call. */
const warmUpSeconds = 0.05;
/** Untimed calls at the start of a turn wake the threads and refill the caches. */
const leadInSeconds = 0.005;
const turnSeconds = 0.025;

let library: LoadedLibrary;
let stopwatch: (seconds: number) => number;
let secondsPerCall: number;

const handlers = {
  async load(name: string) {
    const chosen = [rocjs, ...peers].find((candidate) => candidate.name === name);
    if (!chosen) throw new Error(`there is no library ${name}`);
    library = await chosen.load();
    return library.identity;
  },

  /** Sets a case up, and gives the outputs of one call; null if the library lacks the routine. */
  prepare(source: Case): Outputs | null {
    const problem = resolve(source);
    const operands = createOperands(problem);
    const call = library.bind(problem, operands);
    if (!call) return null;
    stopwatch = createStopwatch(problem, operands, call);
    const start = performance.now();
    const returned = call.target(...call.args);
    secondsPerCall = (performance.now() - start) / 1000;
    const outputs = outputsOf(problem, operands, returned);
    if (secondsPerCall < warmUpSeconds) secondsPerCall = stopwatch(warmUpSeconds);
    return outputs;
  },

  /** Takes one turn on the prepared case, and gives the seconds a call took. */
  turn(_: null): number {
    if (secondsPerCall < turnSeconds) stopwatch(leadInSeconds);
    return stopwatch(turnSeconds);
  },
};

export type Handlers = typeof handlers;
export type Reply = { value: unknown } | { error: string };

process.on('message', async ([name, argument]: [keyof Handlers, never]) => {
  let reply: Reply;
  try {
    reply = { value: await handlers[name](argument) };
  } catch (error) {
    reply = { error: error instanceof Error ? error.message : String(error) };
  }
  process.send?.(reply);
});
