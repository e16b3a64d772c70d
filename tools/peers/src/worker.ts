// The process of one library at one thread count. It answers each request from contestant.ts.
import type { Case } from './case.js';
import { createEncoderStopwatch } from './embeddings/stopwatch.js';
import type { Encode } from './embeddings/workloads.js';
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
let encode: Encode | undefined;
let stopwatch: (seconds: number) => number | Promise<number>;
let secondsPerCall: number;

const handlers = {
  async load(name: string) {
    const chosen = [rocjs, ...peers].find((candidate) => candidate.name === name);
    if (!chosen) throw new Error(`there is no library ${name}`);
    library = await chosen.load();
    return library.identity;
  },

  /** Sets a case up, and gives the outputs of one call; null if the library lacks the routine. */
  async prepare(source: Case): Promise<Outputs | null> {
    const problem = resolve(source);
    const operands = createOperands(problem);
    const call = library.bind(problem, operands);
    if (!call) return null;
    stopwatch = createStopwatch(problem, operands, call);
    const start = performance.now();
    const returned = call.target(...call.args);
    secondsPerCall = (performance.now() - start) / 1000;
    const outputs = outputsOf(problem, operands, returned);
    if (secondsPerCall < warmUpSeconds) secondsPerCall = await stopwatch(warmUpSeconds);
    return outputs;
  },

  /** The same for sentences to embed. There is an output for each. */
  async prepareEncoder(sentences: number[][]): Promise<Outputs | null> {
    encode ??= await library.encoder?.();
    if (!encode) return null;
    const vectors = await encode(sentences);
    stopwatch = createEncoderStopwatch(encode, sentences);
    secondsPerCall = await stopwatch(warmUpSeconds);
    return Object.fromEntries(vectors.entries());
  },

  /** Takes one turn on the prepared case, and gives the seconds a call took. */
  async turn(_: null): Promise<number> {
    if (secondsPerCall < turnSeconds) await stopwatch(leadInSeconds);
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
