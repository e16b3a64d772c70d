// The problems of the fused operators that multiply or pool.
import type { Span, Weights } from '@rocjs/collectives';
import { linear } from '@rocjs/hipblaslt';
import {
  type Builder,
  below,
  type Context,
  type Expected,
  indicesIn,
  lengthOf,
  type Matrix,
  matrix,
  sumOf,
  upTo,
} from './problem.js';

const [x, w, choice, gate] = [matrix(1), matrix(2), matrix(3), matrix(4)];
const TABLE_ROWS = 4096;

/** Packed once, as a model's are. `linear` takes no empty matrix. */
function weightsOf(context: Context, source: Matrix, rows: Span, columns: Span): Weights {
  const block = context.block(source, rows, columns);
  return block.data.length > 0 ? linear(block) : block;
}

/** A problem whose result on this rank is a block of `x wᵀ`. */
function productBlock(context: Context, rows: number[], columns: Span, busElements: number) {
  const { m, n, k } = context.settings;
  const width = lengthOf(columns);
  return {
    sizes: `m=${m} n=${n} k=${k}`,
    busBytes: 4 * busElements * context.remote,
    length: rows.length * width,
    terms: k,
    expected(index: number) {
      const [row, column] = [
        rows[Math.floor(index / width)] as number,
        columns.start + (index % width),
      ];
      return sumOf(k, (i) => x(row, i) * w(column, i));
    },
  };
}

/** The operands of a product whose k is divided among the ranks. */
function splitAlongK(context: Context) {
  const { m, n, k } = context.settings;
  const depth = context.part(k);
  return [context.tensor(x, upTo(m), depth), weightsOf(context, w, upTo(n), depth)] as const;
}

/** m tokens of width k, whose experts give n outputs. */
function mixture(context: Context) {
  const { m, n, k, experts: expertCount, topK } = context.settings;
  const tokens = context.part(m);
  const expertOf = (token: number, i: number) => below(expertCount, choice(token, i));
  const choices = (span: Span) =>
    indicesIn(span).flatMap((token) =>
      indicesIn(upTo(topK)).map((i) => ({ token, expert: expertOf(token, i) })),
    );
  const own = indicesIn(context.world.shard(expertCount));
  const experts = Int32Array.from(choices(tokens), ({ expert }) => expert);
  return {
    tokens,
    expertOf,
    input: context.tensor(x, tokens, upTo(k)),
    route: { expertCount, topK, experts: context.placed(experts) },
    layers: own.map((expert) =>
      weightsOf(context, w, { start: expert * n, end: (expert + 1) * n }, upTo(k)),
    ),
    /** The rows that this rank's experts get, in order. */
    held: own.flatMap((expert) => choices(upTo(m)).filter((one) => one.expert === expert)),
    term: (token: number, expert: number, column: number, i: number) =>
      x(token, i) * w(expert * n + column, i),
    sizes: `m=${m} n=${n} k=${k} experts=${expertCount} top_k=${topK}`,
    bytesPerWidth: (4 * m * topK * context.remote) / context.size,
  };
}

export const products: Record<string, Builder> = {
  all_gather_gemm(context) {
    const { m, n, k } = context.settings;
    const input = context.tensor(x, context.part(m), upTo(k));
    const weights = weightsOf(context, w, context.part(n), upTo(k));
    return {
      ...productBlock(context, indicesIn(upTo(m)), context.part(n), m * k),
      call: (options) => context.world.allGatherGemm(input, weights, options),
    };
  },

  gemm_reduce_scatter(context) {
    const { m, n } = context.settings;
    const operands = splitAlongK(context);
    const counts = context.counts(m);
    return {
      ...productBlock(context, indicesIn(context.part(m)), upTo(n), m * n),
      call: (options) => context.world.gemmReduceScatter(...operands, { ...options, counts }),
    };
  },

  gemm_all_reduce(context) {
    const { m, n } = context.settings;
    const operands = splitAlongK(context);
    return {
      ...productBlock(context, indicesIn(upTo(m)), upTo(n), 2 * m * n),
      call: (options) => context.world.gemmAllReduce(...operands, options),
    };
  },

  gemv_all_reduce(context) {
    const { m, k } = context.settings;
    const a = context.tensor(x, upTo(m), context.part(k));
    const vector = context.tensor(w, upTo(1), context.part(k)).data;
    return {
      ...productBlock(context, indicesIn(upTo(m)), upTo(1), 2 * m),
      sizes: `m=${m} k=${k}`,
      call: (options) => context.world.gemvAllReduce(a, vector, options),
    };
  },

  gemm_all_scatter(context) {
    const { m, n, k } = context.settings;
    const input = context.tensor(x, upTo(m), upTo(k));
    const weights = weightsOf(context, w, context.part(n), upTo(k));
    return {
      ...productBlock(context, indicesIn(upTo(m)), upTo(n), m * n),
      call: (options) => context.world.gemmAllScatter(input, weights, options),
    };
  },

  gemm_all_to_all(context) {
    const { rank, size, settings } = context;
    const { m, n, k } = settings;
    const input = context.tensor(x, context.part(m), upTo(k));
    const weights = weightsOf(context, w, upTo(n), upTo(k));
    const counts = context.counts(lengthOf(context.part(m)), rank);
    const rows = indicesIn(upTo(size)).flatMap((from) => {
      const theirs = context.part(m, from);
      return indicesIn(context.part(lengthOf(theirs), rank, from)).map((row) => theirs.start + row);
    });
    return {
      ...productBlock(context, rows, upTo(n), (m * n) / size),
      call: (options) => context.world.gemmAllToAll(input, weights, { ...options, counts }),
    };
  },

  embedding_bag_all_to_all(context) {
    const { m: batch, n: width, tables: tableCount, bag: pooling, ragged } = context.settings;
    const tableRows = Math.min(TABLE_ROWS, 1 + batch * pooling);
    const sizeOf = (table: number, sample: number) =>
      ragged ? below(2 * pooling + 1, gate(table, sample)) : pooling;
    const rowOf = (table: number, sample: number, i: number) =>
      below(tableRows, choice(table * batch + sample, i));
    const tables = indicesIn(context.part(tableCount)).map((table) => {
      const bags = indicesIn(upTo(batch)).map((sample) =>
        indicesIn(upTo(sizeOf(table, sample))).map((i) => rowOf(table, sample, i)),
      );
      const offsets = new Int32Array(batch + 1);
      for (const [i, bag] of bags.entries()) offsets[i + 1] = (offsets[i] as number) + bag.length;
      const rows = { start: table * tableRows, end: (table + 1) * tableRows };
      return {
        table: context.tensor(w, rows, upTo(width)),
        indices: context.placed(Int32Array.from(bags.flat())),
        offsets: context.placed(offsets),
      };
    });
    const samples = context.world.shard(batch);
    return {
      sizes: `m=${batch} n=${width} tables=${tableCount} bag=${pooling}`,
      busBytes: (4 * batch * tableCount * width * context.remote) / context.size,
      length: lengthOf(samples) * tableCount * width,
      terms: pooling,
      expected(index) {
        const table = Math.floor(index / width) % tableCount;
        const sample = samples.start + Math.floor(index / width / tableCount);
        return sumOf(sizeOf(table, sample), (i) =>
          w(table * tableRows + rowOf(table, sample, i), index % width),
        );
      },
      call: (options) => context.world.embeddingBagAllToAll(tables, options),
    };
  },

  moe_dispatch(context) {
    const { n, k } = context.settings;
    const { input, route, layers, held, term, sizes, bytesPerWidth } = mixture(context);
    return {
      sizes,
      busBytes: bytesPerWidth * k,
      length: held.length * n,
      terms: k,
      expected(index): Expected {
        const { token, expert } = held[Math.floor(index / n)] as (typeof held)[number];
        return sumOf(k, (i) => term(token, expert, index % n, i));
      },
      call: (options) => context.world.moeDispatch(input, route, layers, options),
    };
  },

  async moe_combine(context) {
    const { n, k, topK } = context.settings;
    const { tokens, expertOf, input, route, layers, term, sizes, bytesPerWidth } = mixture(context);
    const hidden = await context.world.moeDispatch(input, route, null, { schedule: 'bulk' });
    const gates = context.tensor(gate, tokens, upTo(topK)).data;
    return {
      sizes,
      busBytes: bytesPerWidth * n,
      length: lengthOf(tokens) * n,
      terms: k * topK,
      expected(index) {
        const token = tokens.start + Math.floor(index / n);
        return sumOf(k * topK, (i) => {
          const nth = Math.floor(i / k);
          return gate(token, nth) * term(token, expertOf(token, nth), index % n, i % k);
        });
      },
      call: (options) => context.world.moeCombine(hidden, hidden.routing, gates, layers, options),
    };
  },
};
