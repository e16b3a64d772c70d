// The collectives: MPI's own where it is there, and otherwise pipelines of puts.
import type { ElementType, Memory } from '@rocjs/hip-runtime';
import { checkCounts, checkOptions } from './checks.js';
import { copy, elementBytes, Operand, type Reduction } from './elements.js';
import { badArgument } from './errors.js';
import { gatherFlow, reduceFlow } from './flows.js';
import { column, type Facts, type Group, type Plan } from './group.js';
import { type Flow, type Pipeline, runPipeline } from './pipeline.js';
import { lengthOf, Parts, pieces, rowsOf, sum, tabulate } from './spans.js';

/** What the reductions take besides their data. */
export interface ReduceOptions {
  /** What a TypedArray holds, where it can hold several: `'f16'`, `'bf16'`, `'cf32'` or `'cf64'`. */
  type?: ElementType | undefined;
}

/** What `reduceScatter` takes besides its data. */
export interface ReduceScatterOptions<T> extends ReduceOptions {
  /** How many elements each rank gets. By default, its `shard`. */
  counts?: ArrayLike<number> | undefined;
  /** Receives this rank's part. */
  output?: T | undefined;
}

/**
 * Calls that all ranks make in the same order, on TypedArrays or device arrays. An output that is
 * left out is allocated, as an array of the input's kind.
 */
export interface Collectives {
  /** Gives every rank the root's data, in place. The default root is 0. */
  broadcast<T extends Memory>(data: T, root?: number): Promise<T>;
  /** Combines the ranks' data into the root's. The others' is unchanged. The default op is a sum. */
  reduce<T extends Memory>(
    data: T,
    op?: Reduction,
    root?: number,
    options?: ReduceOptions,
  ): Promise<T>;
  /** Combines the ranks' data in place, on every rank. */
  allReduce<T extends Memory>(data: T, op?: Reduction, options?: ReduceOptions): Promise<T>;
  /** Joins the ranks' inputs, which may differ in length, in the order of the ranks. */
  allGather<T extends Memory>(input: T, output?: T): Promise<T>;
  /** Combines the ranks' inputs, and gives each rank one part of the result. */
  reduceScatter<T extends Memory>(
    input: T,
    op?: Reduction,
    options?: ReduceScatterOptions<T>,
  ): Promise<T>;
  /** Cuts the input into equal blocks. Block j of rank i becomes block i of rank j. */
  allToAll<T extends Memory>(input: T, output?: T): Promise<T>;
  /** Sends `counts[j]` elements to rank j. The result's `counts` are those that came from each. */
  allToAllv<T extends Memory>(
    input: T,
    counts: ArrayLike<number>,
    output?: T,
  ): Promise<{ data: T; counts: number[] }>;
}

/** A tile of this size is still in the cache when it is reduced or copied out. */
const TILE_BYTES = 2 ** 18;
/** An in-place collective takes so much at a time: then our workspace, or MPI's, stays in the cache. */
const SLICE_BYTES = 2 ** 22;

function pipe(group: Group, type: ElementType, ...flows: Pipeline<Uint8Array>['flows']) {
  return runPipeline(group, Uint8Array, { flows }, TILE_BYTES / elementBytes(type));
}

function sizesOf(parts: Parts, { type }: Operand): number[] {
  return parts.counts.map((count) => count * elementBytes(type));
}

/** All the elements at the root, and none elsewhere. */
function atRoot(group: Group, root: number, length: number): Parts {
  return new Parts(tabulate(group.size, (rank) => (rank === root ? length : 0)));
}

function reducing(
  group: Group,
  parts: Parts,
  input: Uint8Array,
  own: Uint8Array,
  type: ElementType,
  op: Reduction,
) {
  const width = elementBytes(type);
  return reduceFlow(parts, width, { rank: group.rank, own, type, op }, (to, span) =>
    rowsOf(input, parts.span(to, span), width),
  );
}

/** broadcast, reduce and allReduce. The first has no `op`, and the last no `root`. */
function inPlace<T>(
  group: Group,
  name: 'broadcast' | 'reduce' | 'allReduce',
  data: Operand,
  { op, root }: { op?: Reduction; root?: number },
): Plan<T> {
  const { type, length, bytes } = data.read();
  const width = elementBytes(type);
  function runSlice(slice: Uint8Array, count: number): Promise<void> | void {
    if (group.link.mpi) {
      const sizes = [count * width];
      const call = { input: slice, output: slice, inputSizes: sizes, outputSizes: sizes, root };
      return group.callMpi(name, op ? { ...call, type, op } : call);
    }
    const parts = root === undefined ? Parts.even(count, group.size) : atRoot(group, root, count);
    const own = rowsOf(slice, parts.span(group.rank), width);
    const gather = gatherFlow(parts, width, own, slice);
    const reduce = op && reducing(group, parts, slice, own, type, op);
    if (reduce && name === 'allReduce') return pipe(group, type, reduce, gather);
    return pipe(group, type, reduce ?? gather);
  }
  return {
    signature: `${length} ${type}${op ? `, ${op}` : ''}${root === undefined ? '' : `, root ${root}`}`,
    async run() {
      for (const span of pieces({ start: 0, end: length }, SLICE_BYTES / width)) {
        // The workspace is free again when every rank has finished the last slice.
        if (span.start > 0 && !group.link.mpi) await group.meet();
        await runSlice(rowsOf(bytes, span, width), lengthOf(span));
      }
      data.write();
      return data.array as T;
    },
  };
}

/** A collective with an output of its own. */
interface Transfer {
  signature: string;
  facts?: number[];
  outputLength(facts: Facts, rank: number): number;
  run(input: Uint8Array, output: Uint8Array, facts: Facts): Promise<void> | void;
}

function outOfPlace<T extends Memory>(
  group: Group,
  input: Operand,
  given: T | undefined,
  transfer: Transfer,
): Plan<T> {
  const chosen = given === undefined ? undefined : input.sibling('output', given);
  input.read();
  const source = chosen?.overlaps(input) ? input.bytes.slice() : input.bytes;
  return {
    ...transfer,
    output: {
      length: chosen && chosen.bytes.length / elementBytes(input.type),
      needs: transfer.outputLength,
    },
    async run(facts) {
      const output = chosen ?? input.like(transfer.outputLength(facts, group.rank));
      await transfer.run(source, output.bytes, facts);
      output.write();
      return output.array as T;
    },
  };
}

function gathering(group: Group, input: Operand): Transfer {
  const width = elementBytes(input.type);
  return {
    signature: input.type,
    facts: [input.length],
    outputLength: (facts) => sum(column(facts, 0)),
    run(own, output, facts) {
      const parts = new Parts(column(facts, 0));
      if (!group.suitsMpi(parts.total * width)) {
        return pipe(group, input.type, gatherFlow(parts, width, own, output));
      }
      const sizes = { inputSizes: [input.length * width], outputSizes: sizesOf(parts, input) };
      return group.callMpi('allGather', { input: own, output, ...sizes });
    },
  };
}

function scattering(group: Group, input: Operand, op: Reduction, parts: Parts): Transfer {
  const { type } = input;
  return {
    signature: `${input.length} ${type}, ${op}, ${parts}`,
    outputLength: (_, rank) => parts.count(rank),
    run(terms, output) {
      const inputSizes = sizesOf(parts, input);
      if (!group.suitsMpi(sum(inputSizes))) {
        return pipe(group, type, reducing(group, parts, terms, output, type, op));
      }
      const outputSizes = [inputSizes[group.rank] as number];
      return group.callMpi('reduceScatter', {
        input: terms,
        output,
        inputSizes,
        outputSizes,
        type,
        op,
      });
    },
  };
}

/** `count` gives how many elements one rank sends to another. */
function exchanging(
  group: Group,
  input: Operand,
  count: (facts: Facts, from: number, to: number) => number,
): Omit<Transfer, 'signature'> {
  const width = elementBytes(input.type);
  const arriving = (facts: Facts, to: number) => facts.map((_, from) => count(facts, from, to));
  const leaving = (facts: Facts, from: number) => facts.map((_, to) => count(facts, from, to));
  return {
    outputLength: (facts, rank) => sum(arriving(facts, rank)),
    run(source, output, facts) {
      const outgoing = new Parts(leaving(facts, group.rank));
      const incoming = new Parts(arriving(facts, group.rank));
      const most = (rank: number) =>
        Math.max(sum(leaving(facts, rank)), sum(arriving(facts, rank)));
      if (facts.every((_, rank) => group.suitsMpi(most(rank) * width))) {
        const sizes = {
          inputSizes: sizesOf(outgoing, input),
          outputSizes: sizesOf(incoming, input),
        };
        return group.callMpi('allToAll', { input: source, output, ...sizes });
      }
      const flow: Flow<Uint8Array> = {
        rows: (from, to) => count(facts, from, to),
        width: () => width,
        produce: (to, span) => rowsOf(source, outgoing.span(to, span), width),
        consume: (from, span, data) => copy(rowsOf(output, incoming.span(from, span), width), data),
      };
      return pipe(group, input.type, flow);
    },
  };
}

export function collectivesOf(group: Group): Collectives {
  const { link, size } = group;
  const typed = (name: string, array: Memory, options: ReduceOptions, ...others: string[]) =>
    new Operand(group.fn, name, array, checkOptions(group.fn, options, ['type', ...others]).type);
  const rootOf = (root: unknown) => link.checkRank(group.fn, 'root', root);
  return {
    broadcast: (data, root = 0) =>
      group.call('broadcast', () =>
        inPlace(group, 'broadcast', typed('data', data, {}), { root: rootOf(root) }),
      ),
    reduce: (data, op = 'sum', root = 0, options = {}) =>
      group.call('reduce', () => {
        const operand = typed('data', data, options);
        return inPlace(group, 'reduce', operand, { op: operand.reduction(op), root: rootOf(root) });
      }),
    allReduce: (data, op = 'sum', options = {}) =>
      group.call('allReduce', () => {
        const operand = typed('data', data, options);
        return inPlace(group, 'allReduce', operand, { op: operand.reduction(op) });
      }),
    allGather: (array, output) =>
      group.call('allGather', () => {
        const input = typed('input', array, {});
        return outOfPlace(group, input, output, gathering(group, input));
      }),
    reduceScatter: (array, op = 'sum', options = {}) =>
      group.call('reduceScatter', () => {
        const input = typed('input', array, options, 'counts', 'output');
        const { counts, output } = options;
        const parts =
          counts === undefined
            ? Parts.even(input.length, size)
            : new Parts(checkCounts(group.fn, counts, size, input.length));
        return outOfPlace(
          group,
          input,
          output,
          scattering(group, input, input.reduction(op), parts),
        );
      }),
    allToAll: (array, output) =>
      group.call('allToAll', () => {
        const input = typed('input', array, {});
        if (input.length % size !== 0) {
          throw badArgument(group.fn, 'input', `a multiple of ${size} elements long`, array);
        }
        return outOfPlace(group, input, output, {
          signature: `${input.length} ${input.type}`,
          ...exchanging(group, input, () => input.length / size),
        });
      }),
    allToAllv: (array, counts, output) =>
      group.call('allToAllv', () => {
        const input = typed('input', array, {});
        const plan = outOfPlace(group, input, output, {
          signature: input.type,
          facts: checkCounts(group.fn, counts, size, input.length),
          ...exchanging(group, input, (facts, from, to) => facts[from]?.[to] as number),
        });
        return {
          ...plan,
          run: async (facts) => ({
            data: await plan.run(facts),
            counts: column(facts, group.rank),
          }),
        };
      }),
  };
}
