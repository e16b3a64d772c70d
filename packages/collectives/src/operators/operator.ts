// What all the fused operators share: their options, the choice of a schedule, and the output.
import { rangePop, rangePush } from '@rocjs/roctx';
import { addon } from '../addon.js';
import { checkChoice, checkInteger, checkOptions } from '../checks.js';
import { Operand } from '../elements.js';
import { badArgument, refusal } from '../errors.js';
import { type Facts, type Group, magnitude } from '../group.js';
import { type Pipeline, runPipeline } from '../pipeline.js';
import type { FixedSchedule } from '../tuner.js';
import { type Floats, floatsOf, Inputs, type Tensor } from './inputs.js';

const SCHEDULES = ['bulk', 'chunked', 'fused', 'auto'] as const;
/** More tiles shorten the pipeline's start and end, and each costs a message and a smaller product. */
const TILES_IN_BLOCK = 8;

/**
 * `bulk` computes and communicates in whole phases. `chunked` overlaps them a rank's block at a
 * time, and `fused` a tile at a time. `auto` times the three on the first calls. All give the same bits.
 */
export type Schedule = (typeof SCHEDULES)[number];

/** What every fused operator takes. */
export interface OperatorOptions<Data extends Floats = Floats> {
  /** The default is `'auto'`. */
  schedule?: Schedule | undefined;
  /** The rows in a tile. By default, an eighth of a rank's block, if that is not too small. */
  tile?: number | undefined;
  /** Receives the result. It has exactly that length, and overlaps no input. */
  output?: Data | undefined;
}

/** How an operator's call went on this rank. */
export interface RunReport {
  /** The schedule that ran. */
  schedule: Exclude<Schedule, 'auto'>;
  /** Whether `auto` was still making trials. */
  tuning: boolean;
  /** The time from when all ranks had arrived. */
  seconds: number;
  /** The part of that in the operator's own kernels: not in copies, waits or sums across ranks. */
  computeSeconds: number;
}

/** An operator whose arguments this rank has checked. */
export interface Operator<Extra = void> {
  /** The arguments that must be the same on every rank. */
  signature: string;
  /** More that must be the same, and that has no bearing on which schedule is quickest. */
  identity?: string;
  facts?: readonly number[];
  /** The shape of a rank's result. */
  shape(facts: Facts, rank: number): number[];
  /** The result is added to the tensor. */
  run(run: Run): Promise<Extra>;
}

/** One call of an operator, as its implementation sees it. */
export class Run {
  computeSeconds = 0;
  readonly #tile: number | undefined;

  constructor(
    readonly group: Group,
    readonly facts: Facts,
    readonly output: Float32Array,
    readonly schedule: FixedSchedule,
    tile: number | undefined,
  ) {
    this.#tile = tile;
  }

  /** The rows in a tile, for blocks of up to `longest`. It is the same under every schedule. */
  tile(longest: number, least: number): number {
    return this.#tile ?? least * Math.max(1, Math.round(longest / TILES_IN_BLOCK / least));
  }

  pipe(tile: number, pipeline: Pipeline): Promise<void> {
    const rows = { bulk: 'bulk', chunked: Number.POSITIVE_INFINITY, fused: tile } as const;
    return runPipeline<Float32Array>(this.group, Float32Array, pipeline, rows[this.schedule]);
  }

  /** Runs and times a kernel, which fills `result`. */
  compute(result: Float32Array, kernel: (result: Float32Array) => void): Float32Array {
    const start = performance.now();
    kernel(result);
    this.computeSeconds += (performance.now() - start) / 1000;
    return result;
  }

  /** Uninitialised memory that lasts for the call. */
  scratch(purpose: string, length: number): Float32Array {
    return new Float32Array(this.group.scratch(purpose, 4 * length), 0, length);
  }
}

/** The top left corner of a row-major matrix, and the distance between its rows. */
export interface Strided {
  data: Float32Array;
  stride: number;
}

export function strided(data: Float32Array, offset: number, stride: number): Strided {
  return { data: data.subarray(offset), stride };
}

export function copyMatrix(target: Strided, source: Strided, rows: number, width: number): void {
  addon().copyRows(target.data, source.data, rows, 4 * width, 4 * target.stride, 4 * source.stride);
}

function checkOutput({ fn, operands }: Inputs, given: Floats): Operand {
  const output = new Operand(fn, 'output', given);
  if (output.type !== 'f32') throw badArgument(fn, 'output', 'an array of f32', given);
  const input = operands.find((operand) => operand.overlaps(output));
  if (input) throw refusal(fn, `output must not overlap ${input.name}`);
  return output;
}

export class OperatorRunner {
  lastRun: RunReport | undefined;

  constructor(readonly group: Group) {}

  /** `extras` names the operator's own options. The result is on the device if the first input is. */
  call(
    fn: string,
    options: OperatorOptions,
    extras: readonly string[],
    define: (inputs: Inputs) => Operator<unknown>,
  ): Promise<Tensor> {
    const { group } = this;
    return group.call(fn, () => {
      checkOptions(fn, options, ['schedule', 'tile', 'output', ...extras]);
      const { schedule = 'auto', tile, output: given } = options;
      checkChoice(fn, 'schedule', schedule, SCHEDULES);
      if (tile !== undefined) checkInteger(fn, 'tile', tile, 1);
      const inputs = new Inputs(fn);
      const operator = define(inputs);
      const chosen = given === undefined ? undefined : checkOutput(inputs, given);
      const signature = `${operator.signature}, ${schedule}${tile ? `, tile ${tile}` : ''}`;
      const needs = (facts: Facts, rank: number) =>
        operator.shape(facts, rank).reduce((product, side) => product * side);
      return {
        signature: operator.identity ? `${signature}, ${operator.identity}` : signature,
        facts: operator.facts,
        output: { length: chosen?.length, needs },
        run: async (facts) => {
          const model = inputs.operands[0] ?? new Operand(fn, 'output', new Float32Array(0));
          const output = chosen ?? model.like(needs(facts, group.rank));
          const choice =
            schedule === 'auto'
              ? group.tuner.choose(`${fn} ${signature} ${magnitude(facts)}`)
              : { schedule, tuning: false };
          const run = new Run(group, facts, floatsOf(output), choice.schedule, tile);
          const extra = await this.#timed(operator, run, choice.tuning);
          output.write();
          const shape = operator.shape(facts, group.rank);
          return { data: output.array as Floats, shape, ...(extra as object | undefined) };
        },
        finish() {
          for (const layer of inputs.layers) layer.dispose();
        },
      };
    });
  }

  async #timed<Extra>(operator: Operator<Extra>, run: Run, tuning: boolean): Promise<Extra> {
    const start = performance.now();
    rangePush(run.schedule);
    const extra = await operator.run(run).finally(rangePop);
    const seconds = (performance.now() - start) / 1000;
    if (tuning) this.group.tuner.trialSeconds = seconds;
    this.lastRun = { schedule: run.schedule, tuning, seconds, computeSeconds: run.computeSeconds };
    return extra;
  }
}
