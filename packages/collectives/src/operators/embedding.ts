// Pooled embeddings, from tables that are spread over the ranks to samples that are.

import type { DeviceArray } from '@rocjs/hip-runtime';
import { addon } from '../addon.js';
import { checkChoice, checkObject } from '../checks.js';
import { badArgument, refusal } from '../errors.js';
import { agreed, column, type Facts } from '../group.js';
import type { Flow } from '../pipeline.js';
import { lengthOf, Parts, sum } from '../spans.js';
import type { Floats, Inputs, Tensor } from './inputs.js';
import { copyMatrix, type Operator, type OperatorOptions, strided } from './operator.js';

/** A table, and a bag of its rows for each sample of the whole batch. */
export interface EmbeddingTable<Data extends Floats = Floats> {
  /** Of shape `[rows, width]`. */
  table: Tensor<Data>;
  /** The bags' rows, one bag after another. */
  indices: Int32Array | DeviceArray<'i32'>;
  /** Where each bag starts in `indices`, and last where the final one ends. */
  offsets: Int32Array | DeviceArray<'i32'>;
  /** A factor for each index. */
  weights?: Floats | undefined;
}

/** What `embeddingBagAllToAll` takes besides its tables. */
export interface EmbeddingOptions<Data extends Floats = Floats> extends OperatorOptions<Data> {
  /** How a bag is pooled. The default is `'sum'`. An empty bag gives zeros. */
  mode?: 'sum' | 'mean' | undefined;
}

const TILE_SAMPLES = 32;

function checkTable(inputs: Inputs, name: string, given: unknown, mean: boolean) {
  const { fn } = inputs;
  const entry = checkObject(fn, name, given) as EmbeddingTable;
  const { data, shape } = inputs.tensor(`${name}.table`, entry.table, ['rows', 'width']);
  const indices = inputs.integers(`${name}.indices`, entry.indices, 0, shape[0] - 1);
  const offsets = inputs.integers(`${name}.offsets`, entry.offsets, 0, indices.length);
  const falls = offsets.some((offset, i) => offset < (offsets[i - 1] ?? 0));
  if (falls || offsets.at(-1) !== indices.length) {
    const expected = `never fall, and end with the length of indices (${indices.length})`;
    throw refusal(fn, `${name}.offsets must ${expected}`);
  }
  const batch = offsets.length - 1;
  let weights =
    entry.weights === undefined
      ? new Float32Array(0)
      : inputs.floats(`${name}.weights`, entry.weights, indices.length);
  if (mean) {
    const factors = weights;
    weights = new Float32Array(indices.length);
    for (let bag = 0; bag < batch; bag++) {
      const [start, end] = [offsets[bag] as number, offsets[bag + 1] as number];
      for (let i = start; i < end; i++) weights[i] = (factors[i] ?? 1) / (end - start);
    }
  }
  return { data, width: shape[1], indices, offsets, weights, batch };
}

export function embeddingBagAllToAll(
  inputs: Inputs,
  given: unknown,
  mode: unknown = 'sum',
): Operator {
  const { fn } = inputs;
  if (!Array.isArray(given)) throw badArgument(fn, 'tables', 'an array', given);
  const mean = checkChoice(fn, 'mode', mode, ['sum', 'mean']) === 'mean';
  const tables = Array.from(given, (entry, i) => checkTable(inputs, `tables[${i}]`, entry, mean));
  const { batch: ownBatch = -1, width: ownWidth = -1 } = tables[0] ?? {};
  const odd = tables.findIndex(({ batch, width }) => batch !== ownBatch || width !== ownWidth);
  if (odd >= 0) {
    throw refusal(
      fn,
      `tables[${odd}] must have ${ownBatch} bags of width ${ownWidth}, as tables[0] has`,
    );
  }
  const samplesOf = (facts: Facts) => Parts.even(agreed(fn, facts, 1, 'the batch'), facts.length);
  const widthOf = (facts: Facts) => agreed(fn, facts, 2, "the tables' width");
  return {
    signature: String(mode),
    facts: [tables.length, ownBatch, ownWidth],
    shape: (facts, rank) => [samplesOf(facts).count(rank), sum(column(facts, 0)), widthOf(facts)],
    run(run) {
      const samples = samplesOf(run.facts);
      const width = widthOf(run.facts);
      const columns = new Parts(column(run.facts, 0).map((count) => count * width));
      const flow: Flow = {
        rows: (_, to) => samples.count(to),
        width: (from) => columns.count(from),
        produce: (to, span, room) =>
          run.compute(room, () => {
            const { start, end } = samples.span(to, span);
            for (const [i, { data, indices, offsets, weights }] of tables.entries()) {
              const bags = offsets.subarray(start, end + 1);
              addon().sumRows(
                room.subarray(i * width),
                tables.length * width,
                data,
                width,
                indices,
                bags,
                weights,
              );
            }
          }),
        consume(from, span, data) {
          const stride = columns.count(from);
          const corner = span.start * columns.total + columns.start(from);
          copyMatrix(
            strided(run.output, corner, columns.total),
            { data, stride },
            lengthOf(span),
            stride,
          );
        },
      };
      return run.pipe(run.tile(samples.largest, TILE_SAMPLES), { flows: [flow] });
    },
  };
}
