// The problems of the attention operators.
import {
  type Builder,
  below,
  type Context,
  EPSILON,
  type Expected,
  indicesIn,
  lengthOf,
  type Matrix,
  matrix,
  upTo,
} from './problem.js';

const [small, key, value] = [matrix(1), matrix(2), matrix(3)];
// Large enough that the weights are far from even.
const query: Matrix = (row, column) => 8 * small(row, column);

/** Elements of `[rows, heads, size]`, where each query attends to the rows that `keysOf` lists. */
function reference({ settings }: Context, firstRow: number, keysOf: (row: number) => number[]) {
  const { heads, keyHeads, headSize: size } = settings;
  let cached = { at: -1, keys: [0], weights: [0] };
  return (index: number): Expected => {
    const at = Math.floor(index / size);
    const [row, head] = [firstRow + Math.floor(at / heads), at % heads];
    const first = Math.floor(head / (heads / keyHeads)) * size;
    if (cached.at !== at) {
      const keys = keysOf(row);
      const scores = keys.map((token) => {
        let dot = 0;
        for (let i = 0; i < size; i++) dot += query(row, head * size + i) * key(token, first + i);
        return dot / Math.sqrt(size);
      });
      const top = scores.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
      const total = scores.reduce((sum, score) => sum + Math.exp(score - top), 0);
      cached = { at, keys, weights: scores.map((score) => Math.exp(score - top) / total) };
    }
    const { keys, weights } = cached;
    const result = keys.reduce(
      (sum, token, i) => sum + (weights[i] as number) * value(token, first + (index % size)),
      0,
    );
    // Values are at most 1. A score is a sum of `size` terms, each of at most 8 over its root.
    return [result, (keys.length + 16 * size + 16) * EPSILON];
  };
}

function describeHeads({ settings }: Context): string {
  return `heads=${settings.heads} key_heads=${settings.keyHeads} head_size=${settings.headSize}`;
}

function sequence(method: 'ringAttention' | 'ulyssesAttention'): Builder {
  return (context) => {
    const { m, heads, keyHeads, headSize, causal } = context.settings;
    const tokens = context.part(m);
    const part = (source: Matrix, count: number) =>
      context.tensor(source, tokens, upTo(count * headSize), [lengthOf(tokens), count, headSize]);
    const inputs = {
      query: part(query, heads),
      key: part(key, keyHeads),
      value: part(value, keyHeads),
    };
    const headsSent =
      method === 'ringAttention' ? 2 * keyHeads : (2 * (heads + keyHeads)) / context.size;
    return {
      sizes: `m=${m} ${describeHeads(context)}${causal ? ' causal' : ''}`,
      busBytes: 4 * m * headsSent * headSize * context.remote,
      length: lengthOf(tokens) * heads * headSize,
      terms: m * 4,
      expected: reference(context, tokens.start, (row) => indicesIn(upTo(causal ? row + 1 : m))),
      call: (options) => context.world[method](inputs, { ...options, causal }),
    };
  };
}

export const attentions: Record<string, Builder> = {
  flash_decode(context) {
    const { m, batch, heads, keyHeads, headSize, ragged } = context.settings;
    const own = context.part(m);
    const length = lengthOf(own);
    const used = (row: number, rank: number) => {
      const { start, end } = context.part(m, rank);
      return { start, end: ragged ? start + below(end - start + 1, small(rank, row)) : end };
    };
    // Token t of sequence s is row s m + t of the keys.
    const cache = (source: Matrix) =>
      context.tensor(
        (row, column) => source(Math.floor(row / length) * m + own.start + (row % length), column),
        upTo(batch * length),
        upTo(keyHeads * headSize),
        [batch, length, keyHeads, headSize],
      );
    const inputs = {
      query: context.tensor(query, upTo(batch), upTo(heads * headSize), [batch, heads, headSize]),
      key: cache(key),
      value: cache(value),
    };
    const lengths = indicesIn(upTo(batch)).map((row) => lengthOf(used(row, context.rank)));
    return {
      sizes: `m=${m} batch=${batch} ${describeHeads(context)}`,
      busBytes: 4 * batch * heads * (headSize + 1) * (context.size - 1),
      length: batch * heads * headSize,
      terms: m * 4,
      expected: reference(context, 0, (row) =>
        indicesIn(upTo(context.size)).flatMap((rank) =>
          indicesIn(used(row, rank)).map((token) => row * m + token),
        ),
      ),
      call: (options) => context.world.flashDecode(inputs, { ...options, lengths }),
    };
  },
  ring_attention: sequence('ringAttention'),
  ulysses_attention: sequence('ulyssesAttention'),
};
