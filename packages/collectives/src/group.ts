// Runs collective calls. Each starts with a roll call, in which every rank tells the others what it
// is about to do. That finds disagreements, shares ragged sizes, and shows that every rank has
// finished with the workspace.
import type { TypedArray } from '@rocjs/hip-runtime';
import { rangePop, rangePush } from '@rocjs/roctx';
import { MPI_COLLECTIVES, OTHERS } from './addon.js';
import { allocating, type Op, opCode, typeCode } from './elements.js';
import { CollectivesError, messageOf, refusal } from './errors.js';
import { Flags } from './flags.js';
import { Heap, ROLL_CALL_TAG } from './heap.js';
import type { Link } from './link.js';
import { sum, tabulate } from './spans.js';
import { Tuner } from './tuner.js';

/** A pipeline has up to this many stages, each with a flag for every rank. */
const LANES = 2;
/** MPI counts in ints. */
const MPI_MOST_BYTES = 2 ** 31 - 1;

/** Each rank's own numbers, such as how many rows it has. */
export type Facts = readonly (readonly number[])[];

/** A collective call whose arguments this rank has checked. */
export interface Plan<Result> {
  /** The arguments that must be the same on every rank. */
  signature: string;
  facts?: readonly number[];
  /** The length of the output that this rank gave, and how long any rank's must be. */
  output?: { length: number | undefined; needs(facts: Facts, rank: number): number };
  run(facts: Facts): Promise<Result> | Result;
  /** Is called last, whatever happens. */
  finish?(succeeded: boolean): void;
}

/** What a rank says at a roll call. */
interface Answer {
  call: string;
  refused?: boolean;
  facts?: readonly number[] | undefined;
  outputLength?: number | undefined;
  /** How long its last call took, if that was the tuner's trial. */
  trialSeconds?: number | undefined;
}

/** A call of one of MPI's collectives. The sizes are in bytes, for each rank. */
export interface MpiCall {
  input: TypedArray;
  output: TypedArray;
  inputSizes?: readonly number[];
  outputSizes?: readonly number[];
  type?: Parameters<typeof typeCode>[0];
  op?: Op;
  root?: number;
}

export class Group {
  readonly rank: number;
  readonly size: number;
  readonly heap: Heap;
  readonly flags: Flags;
  readonly tuner = new Tuner();
  /** The name of the call that is running. */
  fn = 'init';
  /** How many roll calls there have been. All ranks agree on it, so it can name a segment. */
  epoch = 1;
  #queue: Promise<unknown> = Promise.resolve();
  #workspace: Uint8Array | undefined;
  readonly #scratch = new Map<string, ArrayBuffer>();

  /** The flags may be used after the first call. */
  constructor(readonly link: Link) {
    this.rank = link.rank;
    this.size = link.size;
    this.heap = new Heap(link);
    const counters = this.heap.allocate(this.fn, this.epoch++, 'i32', 4 * LANES * this.size);
    this.flags = new Flags(this.heap, counters as Int32Array);
  }

  /** The rank that is `distance` further round the ring. */
  neighbour(distance: number): number {
    return (this.rank + distance + this.size) % this.size;
  }

  /** Runs after this rank's earlier calls, awaited or not. */
  call<Result>(fn: string, prepare: () => Plan<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      this.link.checkHealth();
      this.fn = fn;
      rangePush(`rank ${this.rank}: ${fn}`);
      try {
        return await this.#execute(fn, prepare);
      } finally {
        rangePop();
      }
    });
    this.#queue = result.catch(() => {});
    // A promise of its own, so that a rejection that the caller ignores is still reported.
    return result.then();
  }

  /** Returns when every rank has come this far, and all that they put here before has arrived. */
  async meet(): Promise<void> {
    await this.#rollCall({ call: '' });
  }

  /** Symmetric memory for the running call. Every rank must ask for the same size. */
  async workspace(bytes: number): Promise<Uint8Array> {
    const old = this.#workspace;
    if (old && old.length >= bytes) return old;
    const grown = Math.max(bytes, Math.min(2 * (old?.length ?? 0), 2 ** 30), 2 ** 16);
    if (old) this.heap.retire(old)();
    this.#workspace = this.heap.allocate(this.fn, this.epoch, 'u8', grown) as Uint8Array;
    await this.meet();
    return this.#workspace;
  }

  /** Private memory that is kept for the next call, since fresh pages cost more than a copy. */
  scratch(purpose: string, bytes: number): ArrayBuffer {
    let buffer = this.#scratch.get(purpose);
    if (!buffer || buffer.byteLength < bytes) {
      buffer = allocating(this.fn, bytes, () => new ArrayBuffer(bytes));
      this.#scratch.set(purpose, buffer);
    }
    return buffer;
  }

  /** Whether MPI is there, and can count to the most bytes that any rank has in an array. */
  suitsMpi(bytes: number): boolean {
    return this.link.mpi !== undefined && bytes <= MPI_MOST_BYTES;
  }

  /** To be called straight after a roll call: MPI does not yield while it waits. */
  callMpi(name: (typeof MPI_COLLECTIVES)[number], call: MpiCall): void {
    const { input, output, inputSizes, outputSizes, type = 'u8', op = 'sum', root = 0 } = call;
    const sizes = (given: readonly number[] | undefined, array: TypedArray) => {
      const all = new Int32Array(this.size);
      all.set(given ?? [array.byteLength]);
      return all;
    };
    rangePush(`MPI ${name}`);
    try {
      this.link.mpi?.collective(
        MPI_COLLECTIVES.indexOf(name),
        input,
        output,
        sizes(inputSizes, input),
        sizes(outputSizes, output),
        typeCode(type),
        opCode(op),
        root,
      );
    } finally {
      rangePop();
    }
  }

  async #execute<Result>(fn: string, prepare: () => Plan<Result>): Promise<Result> {
    let plan: Plan<Result>;
    try {
      plan = prepare();
    } catch (error) {
      // The others must hear of it, or they would pair their call with this rank's next one.
      const call = `${fn} with a bad argument (${messageOf(error)})`;
      await this.#agree({ call, refused: true }).catch((cause) => this.link.fail(fn, cause));
      throw error;
    }
    let succeeded = false;
    let misfit: CollectivesError | undefined;
    try {
      const { signature, facts: own, output } = plan;
      const call = `${fn}(${signature})`;
      const answers = await this.#agree({ call, facts: own, outputLength: output?.length });
      const facts = answers.map((answer) => answer.facts ?? []);
      for (const [rank, { outputLength: given }] of answers.entries()) {
        const needed = given === undefined ? given : output?.needs(facts, rank);
        if (given === needed) continue;
        misfit = refusal(fn, `output must have ${needed} elements on rank ${rank}, got ${given}`);
        throw misfit;
      }
      const result = await plan.run(facts);
      succeeded = true;
      return result;
    } catch (error) {
      // Every rank sees a misfit, and none has begun, so the world can go on.
      throw misfit ?? this.link.fail(fn, error);
    } finally {
      plan.finish?.(succeeded);
    }
  }

  async #agree(own: Answer): Promise<Answer[]> {
    const answers = await this.#rollCall({ ...own, trialSeconds: this.tuner.trialSeconds });
    this.tuner.conclude(answers.map((answer) => answer.trialSeconds ?? 0));
    const { call } = answers[0] as Answer;
    const dissenter = answers.findIndex((answer) => answer.call !== call);
    if (dissenter < 0 || answers.every((answer) => answer.refused)) return answers;
    const other = `rank ${dissenter} called ${answers[dissenter]?.call}`;
    throw new CollectivesError('mismatch', `ranks disagree: rank 0 called ${call}, but ${other}`);
  }

  async #rollCall(own: Answer): Promise<Answer[]> {
    const { link, fn } = this;
    this.epoch++;
    const answers = tabulate(this.size, () => own);
    if (this.size > 1) link.port.post(OTHERS, Buffer.from(JSON.stringify(own)), ROLL_CALL_TAG, 0);
    for (let distance = 1; distance < this.size; distance++) {
      const from = this.neighbour(-distance);
      const { bytes } = await link.until({ fn, what: 'the same call', from }, () =>
        link.port.peek(from, ROLL_CALL_TAG),
      );
      const text = Buffer.allocUnsafe(bytes);
      link.port.take(from, ROLL_CALL_TAG, text);
      answers[from] = JSON.parse(text.toString());
    }
    return answers;
  }
}

/** One fact of every rank. */
export function column(facts: Facts, index: number): number[] {
  return facts.map((own) => own[index] as number);
}

/** A fact that must be the same on the ranks that know it. The others give -1. */
export function agreed(fn: string, facts: Facts, index: number, what: string): number {
  const all = column(facts, index);
  const first = all.findIndex((value) => value >= 0);
  const other = all.findIndex((value) => value >= 0 && value !== all[first]);
  if (other < 0) return all[first] ?? 0;
  const values = `${all[first]} on rank ${first}, but ${all[other]} on rank ${other}`;
  throw new CollectivesError('mismatch', `ranks disagree: in ${fn}, ${what} is ${values}`);
}

/** A rough size of a call, which sizes within a factor of about 1.4 share. */
export function magnitude(facts: Facts): number {
  return Math.round(2 * Math.log2(1 + Math.abs(sum(facts.map(sum)))));
}
