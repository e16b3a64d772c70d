// Mixture of experts: tokens go to their experts' ranks and come back, with a product at each end.
import type { DeviceArray } from '@rocjs/hip-runtime';
import { addon } from '../addon.js';
import { checkInteger, checkObject } from '../checks.js';
import { copy } from '../elements.js';
import { badArgument } from '../errors.js';
import { agreed, type Facts, type Group } from '../group.js';
import type { Flow } from '../pipeline.js';
import { Parts, rowsOf, type Span, sum, tabulate } from '../spans.js';
import { GEMM_TILE } from './gemm.js';
import type { Floats, Inputs, Layer, Tensor } from './inputs.js';
import type { Operator, Run } from './operator.js';

/** Which experts this rank's tokens have chosen. */
export interface Route {
  /** How many experts there are in all. Each rank has its `shard` of them. */
  expertCount: number;
  /** How many each token chooses. */
  topK: number;
  /** The choices, of shape `[tokens, topK]`. */
  experts: Int32Array | DeviceArray<'i32'>;
}

/** Where a dispatch took each token. `moeCombine` takes them back by it. */
export interface Routing {
  /** The first row of each of this rank's experts, and last the number of rows. */
  readonly offsets: readonly number[];
}

/** This rank's experts' rows: by expert, then by the rank that they came from, then by token. */
export interface Dispatched<Data extends Floats = Floats> extends Tensor<Data> {
  routing: Routing;
}

const MOST_EXPERTS = 2 ** 20;
const NO_WEIGHTS = new Float32Array(0);

/** The multiples of `step`, as the offsets of bags of that size. */
function evenBags(count: number, step: number): Int32Array {
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i <= count; i++) offsets[i] = i * step;
  return offsets;
}

/** This rank's choices, sorted by expert. That is the order in which they travel. */
function sortChoices(experts: Int32Array, expertCount: number, topK: number) {
  const counts = tabulate(expertCount, () => 0);
  for (const expert of experts) (counts[expert] as number)++;
  const sorted = new Parts(counts);
  const next = counts.map((_, expert) => sorted.start(expert));
  const tokenAt = new Int32Array(experts.length);
  const rowOf = experts.map((expert, choice) => {
    const row = (next[expert] as number)++;
    tokenAt[row] = Math.floor(choice / topK);
    return row;
  });
  return { counts, tokenAt, rowOf, topK };
}

/** How many rows go from each rank to each, and where they lie at the experts' end. */
class Traffic {
  readonly experts: Parts;
  /** For each rank, its rows for each rank. */
  readonly #blocks: Parts[];
  /** For each of this rank's experts, its rows from each rank. */
  readonly #sources: Parts[];
  /** This rank's rows by expert. */
  readonly byExpert: Parts;

  constructor(counts: Facts, rank: number) {
    const experts = Parts.even(counts[0]?.length ?? 0, counts.length);
    const held = (own: readonly number[], to: number) =>
      sum(own.slice(experts.start(to), experts.start(to + 1)));
    this.experts = experts;
    this.#blocks = counts.map((own) => new Parts(counts.map((_, to) => held(own, to))));
    this.#sources = tabulate(
      experts.count(rank),
      (i) => new Parts(counts.map((own) => own[experts.start(rank) + i] as number)),
    );
    this.byExpert = new Parts(this.#sources.map(({ total }) => total));
  }

  blocksOf(owner: number): Parts {
    return this.#blocks[owner] as Parts;
  }

  tile(run: Run): number {
    return run.tile(Math.max(...this.#blocks.map(({ largest }) => largest)), GEMM_TILE);
  }

  /** Cuts rows of an owner's block by expert: where each cut is in `span`, and in `byExpert`. */
  *cuts(owner: number, span: Span): Generator<{ expert: number; inSpan: Span; held: Span }> {
    let first = 0;
    for (const [expert, sources] of this.#sources.entries()) {
      const start = Math.max(span.start, first);
      const end = Math.min(span.end, first + sources.count(owner));
      if (start < end) {
        const held = this.byExpert.span(
          expert,
          sources.span(owner, { start: start - first, end: end - first }),
        );
        yield { expert, inSpan: { start: start - span.start, end: end - span.start }, held };
      }
      first += sources.count(owner);
    }
  }

  /** Visits every cut of every rank's block, with its place among the blocks in order. */
  forEachCut(rank: number, visit: (travelling: Span, held: Span) => void): void {
    const blocks = new Parts(this.#blocks.map((own) => own.count(rank)));
    for (const [owner, end] of blocks.counts.entries()) {
      for (const { inSpan, held } of this.cuts(owner, { start: 0, end })) {
        visit(blocks.span(owner, inSpan), held);
      }
    }
  }
}

/** This rank's experts. With no layers, each leaves its rows as they are. */
class Experts {
  /** The width of their results, or -1 if this rank has no expert to tell it. */
  readonly outputs: number;
  readonly #layers: Layer[] | undefined;

  constructor(
    inputs: Inputs,
    given: unknown,
    count: number,
    readonly width: number,
  ) {
    if (given !== null && !(Array.isArray(given) && given.length === count)) {
      const expected = `null, or an array with weights for each of this rank's ${count} experts`;
      throw badArgument(inputs.fn, 'layers', expected, given);
    }
    let outputs: number | undefined;
    this.#layers =
      given === null
        ? undefined
        : Array.from(given, (weights, i) => {
            const layer = inputs.layer(`layers[${i}]`, weights, outputs ?? 'outputs', width);
            outputs = layer.outputs;
            return layer;
          });
    this.outputs = this.#layers ? (outputs ?? -1) : width;
  }

  apply(run: Run, expert: number, rows: Float32Array, output: Float32Array): void {
    const layer = this.#layers?.[expert];
    if (layer) run.compute(output, () => layer.run(rows, output));
    else copy(output, rows);
  }

  /** One product for each expert. */
  applyAll(run: Run, byExpert: Parts, rows: Float32Array, output: Float32Array): void {
    for (const expert of byExpert.counts.keys()) {
      const span = byExpert.span(expert);
      this.apply(run, expert, rowsOf(rows, span, this.width), rowsOf(output, span, this.outputs));
    }
  }
}

interface Journey {
  /** Names the dispatch, the same way on every rank. */
  epoch: number;
  traffic: Traffic;
  choices: ReturnType<typeof sortChoices>;
}

const journeys = new WeakMap<Routing, Journey>();

const outputsOf = (fn: string, facts: Facts) => agreed(fn, facts, 0, "the experts' output width");

export function moeDispatch(
  inputs: Inputs,
  group: Group,
  x: unknown,
  route: Route,
  layers: unknown,
): Operator<{ routing: Routing }> {
  const { fn, rank, size } = group;
  const { data, shape } = inputs.tensor('x', x, ['tokens', 'width']);
  const [tokens, width] = shape;
  const { expertCount, topK, experts: given } = checkObject(fn, 'route', route);
  checkInteger(fn, 'route.expertCount', expertCount, 1, MOST_EXPERTS);
  checkInteger(fn, 'route.topK', topK, 1);
  const chosen = inputs.integers('route.experts', given, 0, expertCount - 1);
  if (chosen.length !== tokens * topK) {
    throw badArgument(fn, 'route.experts', `tokens × topK (${tokens * topK}) elements long`, given);
  }
  const experts = new Experts(inputs, layers, Parts.even(expertCount, size).count(rank), width);
  const choices = sortChoices(chosen, expertCount, topK);
  const trafficOf = (facts: Facts, at: number) =>
    new Traffic(
      facts.map((own) => own.slice(1)),
      at,
    );
  const owners = Parts.even(expertCount, size);
  const rowsAt = (facts: Facts, at: number) =>
    sum(facts.map((own) => sum(own.slice(1 + owners.start(at), 1 + owners.start(at + 1)))));
  return {
    signature: `width ${width}, ${expertCount} experts, top ${topK}`,
    facts: [experts.outputs, ...choices.counts],
    shape: (facts, at) => [rowsAt(facts, at), outputsOf(fn, facts)],
    async run(run) {
      const { epoch } = group;
      const traffic = trafficOf(run.facts, rank);
      const { byExpert } = traffic;
      const outputs = outputsOf(fn, run.facts);
      const singles = evenBags(chosen.length, 1);
      const flow: Flow = {
        rows: (from, to) => traffic.blocksOf(from).count(to),
        width: () => width,
        produce(to, span, room) {
          const { start, end } = traffic.blocksOf(rank).span(to, span);
          addon().sumRows(
            room,
            width,
            data,
            width,
            choices.tokenAt,
            singles.subarray(start, end + 1),
            NO_WEIGHTS,
          );
          return room;
        },
        consume(from, span, rows) {
          for (const { expert, inSpan, held } of traffic.cuts(from, span)) {
            experts.apply(
              run,
              expert,
              rowsOf(rows, inSpan, width),
              rowsOf(run.output, held, outputs),
            );
          }
        },
        consumeAll(rows) {
          const grouped = run.scratch('grouped', rows.length);
          traffic.forEachCut(rank, (travelling, held) =>
            copy(rowsOf(grouped, held, width), rowsOf(rows, travelling, width)),
          );
          experts.applyAll(run, byExpert, grouped, run.output);
        },
      };
      await run.pipe(traffic.tile(run), { flows: [flow] });
      const offsets = tabulate(byExpert.counts.length + 1, (expert) => byExpert.start(expert));
      const routing = Object.freeze({ offsets: Object.freeze(offsets) });
      journeys.set(routing, { epoch, traffic, choices });
      return { routing };
    },
  };
}

export function moeCombine(
  inputs: Inputs,
  group: Group,
  hidden: unknown,
  routing: Routing,
  gates: unknown,
  layers: unknown,
): Operator {
  const { fn, rank } = group;
  const journey = journeys.get(routing);
  if (!journey) throw badArgument(fn, 'routing', 'what moeDispatch gave', routing);
  const { epoch, traffic, choices } = journey;
  const { byExpert } = traffic;
  const { rowOf, topK } = choices;
  const { data, shape } = inputs.tensor('hidden', hidden, [byExpert.total, 'width']);
  const [, width] = shape;
  const weights = inputs.floats('gates', gates, rowOf.length);
  const experts = new Experts(inputs, layers, traffic.experts.count(rank), width);
  const tokensOf = (owner: number) => traffic.blocksOf(owner).total / topK;
  return {
    signature: `${traffic.experts.total} experts, top ${topK}`,
    facts: [experts.outputs, tokensOf(rank), width],
    identity: `the routing of call ${epoch}`,
    shape: (facts, at) => [tokensOf(at), outputsOf(fn, facts)],
    async run(run) {
      const outputs = outputsOf(fn, run.facts);
      const returned = run.scratch('returned', rowOf.length * outputs);
      const flow: Flow = {
        rows: (from, to) => traffic.blocksOf(to).count(from),
        width: () => outputs,
        produce(to, span, room) {
          for (const { expert, inSpan, held } of traffic.cuts(to, span)) {
            experts.apply(run, expert, rowsOf(data, held, width), rowsOf(room, inSpan, outputs));
          }
          return room;
        },
        produceAll(room) {
          const grouped = run.scratch('grouped', room.length);
          experts.applyAll(run, byExpert, data, grouped);
          traffic.forEachCut(rank, (travelling, held) =>
            copy(rowsOf(room, travelling, outputs), rowsOf(grouped, held, outputs)),
          );
          return room;
        },
        consume: (from, span, rows) =>
          copy(rowsOf(returned, traffic.blocksOf(rank).span(from, span), outputs), rows),
      };
      await run.pipe(traffic.tile(run), { flows: [flow] });
      // In the order of a token's choices, and not of their arrival, which the schedule decides.
      const bags = evenBags(tokensOf(rank), topK);
      addon().sumRows(run.output, outputs, returned, outputs, rowOf, bags, weights);
    },
  };
}
