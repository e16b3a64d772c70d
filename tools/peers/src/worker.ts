// The process of one library in one setting. It answers each request from contestant.ts.
import { measureCeilings } from '@rocjs/rocblas';
import type { Case } from './case.js';
import { farBytes } from './classes.js';
import { createEncoderStopwatch } from './embeddings/stopwatch.js';
import type { Encode } from './embeddings/workloads.js';
import { peers, rocjs } from './libraries/index.js';
import type { Call, LoadedLibrary } from './library.js';
import { createOperands, type Operands } from './operands.js';
import { whilePlaced } from './placement.js';
import { type Problem, resolve } from './problem.js';
import { createStopwatch } from './stopwatch.js';
import { type Outputs, outputsOf } from './verify.js';

/** Calls shorter than this need time for V8 to optimise the path to them. */
const briefSeconds = 2e-5;
const warmUpSeconds = 0.03;
const encoderWarmUpSeconds = 0.1;
/** Untimed calls at the start of a turn wake the threads and refill the caches. */
const leadInSeconds = 0.002;
const turnSeconds = 0.004;
/** A call this long gains nothing from a lead-in. */
const coldSeconds = 0.02;
/** Nor does one this long from any call before it, so the first is a turn already. */
const longSeconds = 0.15;
/** Operands of this size are collected at once, and not during some later turn. */
const bulkyBytes = 8 << 20;

/** One way to solve the case at hand. */
interface Way {
  kernel: string;
  outputs: Outputs;
  stopwatch: (seconds: number) => number | Promise<number>;
  /** The time of a call so far. */
  seconds: number;
}

/** What a library's first calls show. */
export interface Trial extends Pick<Way, 'kernel' | 'seconds'> {
  /** Those of each way that it tried. */
  outputs: Outputs[];
  /** Whether `seconds` is as good as a turn's. */
  isTurn: boolean;
}

let library: LoadedLibrary;
let encode: Encode | undefined;
let prepared: { problem: Problem; operands: Operands; calls: Call[] } | undefined;
let chosen: Way | undefined;

async function takeTurn({ stopwatch, seconds }: Way): Promise<number> {
  await whilePlaced(() => seconds < coldSeconds && stopwatch(leadInSeconds));
  return stopwatch(turnSeconds);
}

function tryCall(problem: Problem, operands: Operands, call: Call): Way {
  const stopwatch = createStopwatch(problem, operands, call);
  const start = performance.now();
  const returned = call.target(...call.args);
  let seconds = (performance.now() - start) / 1000;
  call.deliver?.();
  const outputs = outputsOf(problem, operands, returned);
  if (seconds < longSeconds) seconds = stopwatch(leadInSeconds);
  if (seconds < briefSeconds) seconds = stopwatch(warmUpSeconds);
  return { kernel: call.kernel, outputs, stopwatch, seconds };
}

/** Keeps the fastest way. Each has two turns to show it, unless its calls are long. */
async function choose(ways: Way[]): Promise<Trial> {
  for (const way of ways.length > 1 ? [...ways, ...ways] : []) {
    if (way.seconds < longSeconds) way.seconds = Math.min(way.seconds, await takeTurn(way));
  }
  chosen = ways.reduce((best, way) => (way.seconds < best.seconds ? way : best));
  const { kernel, seconds } = chosen;
  return {
    kernel,
    seconds,
    isTurn: seconds >= longSeconds,
    outputs: ways.map((way) => way.outputs),
  };
}

const handlers = {
  async load({ name, threads }: { name: string; threads: number }) {
    const found = [rocjs, ...peers].find((candidate) => candidate.name === name);
    if (!found) throw new Error(`there is no library ${name}`);
    library = await found.load(threads);
    return library.identity;
  },

  /** Makes a case's operands and calls. Nothing is timed, so all libraries may do this at once. */
  async prepare(source: Case): Promise<void> {
    const bulky = (prepared?.problem.bytes ?? 0) > bulkyBytes;
    for (const call of prepared?.calls ?? []) call.release?.();
    prepared = chosen = undefined;
    if (bulky) globalThis.gc?.();
    const problem = resolve(source);
    const operands = createOperands(problem);
    prepared = { problem, operands, calls: await library.bind(problem, operands) };
  },

  /** Tries each way to solve the prepared case; null if there is none. */
  async tryCalls(_: null): Promise<Trial | null> {
    if (!prepared?.calls.length) return null;
    const { problem, operands, calls } = prepared;
    const written = problem.operands.filter(({ access }) => access !== 'read' && calls.length > 1);
    const inputs = written.map(
      ({ name }) => [operands[name], operands[name]?.slice() ?? []] as const,
    );
    return choose(
      calls.map((call) => {
        // No way may pass on what the one before it wrote.
        for (const [array, input] of inputs) array?.set(input);
        return tryCall(problem, operands, call);
      }),
    );
  },

  /** The same for sentences to embed. There is an output for each. */
  async tryEncoder(sentences: number[][]): Promise<Trial | null> {
    encode ??= await library.encoder?.();
    if (!encode) return null;
    const outputs = Object.fromEntries((await encode(sentences)).entries());
    const stopwatch = createEncoderStopwatch(encode, sentences);
    return choose([
      { kernel: 'encoder', outputs, stopwatch, seconds: await stopwatch(encoderWarmUpSeconds) },
    ]);
  },

  /** On as many threads as we have here, and as much memory as a case that is out of cache. */
  measureCeilings: (_: null) => whilePlaced(() => measureCeilings({ bytes: farBytes })),

  /** Takes one turn, and gives the seconds a call took. */
  turn(_: null): Promise<number> {
    if (!chosen) throw new Error('there is no case to take a turn on');
    return takeTurn(chosen);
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
process.on('disconnect', () => process.exit());
