// Attention over a sequence that is spread over the ranks, in their order.
import { checkList, checkObject } from '../checks.js';
import { copy } from '../elements.js';
import { badArgument, refusal } from '../errors.js';
import { column } from '../group.js';
import { awaitTile, type Flow, sendTile } from '../pipeline.js';
import { lengthOf, Parts, pieces, rowsOf, type Span } from '../spans.js';
import type { Floats, Inputs, Tensor } from './inputs.js';
import { copyMatrix, type Operator, type OperatorOptions, type Run, strided } from './operator.js';
import { PartialAttention } from './partial-attention.js';

/** The keys and values may have fewer heads than the queries: consecutive query heads share one. */
export interface AttentionInputs<Data extends Floats = Floats> {
  query: Tensor<Data>;
  key: Tensor;
  value: Tensor;
}

/** What `ringAttention` and `ulyssesAttention` take besides their inputs. */
export interface AttentionOptions<Data extends Floats = Floats> extends OperatorOptions<Data> {
  /** Multiplies the scores. The default is 1 over the root of a head's size. */
  scale?: number | undefined;
  /** Whether a token sees only itself and those before it. The default is false. */
  causal?: boolean | undefined;
}

/** What `flashDecode` takes besides its inputs. */
export interface DecodeOptions<Data extends Floats = Floats> extends OperatorOptions<Data> {
  /** Multiplies the scores. The default is 1 over the root of a head's size. */
  scale?: number | undefined;
  /** For each sequence, how many of this rank's keys are in use. By default, all. */
  lengths?: ArrayLike<number> | undefined;
}

const KEY_TILE = 256;
const ALL = Number.POSITIVE_INFINITY;

/** With `cached`, each query has keys of its own, in a dimension after the first. */
function checkHeads(
  inputs: Inputs,
  given: AttentionInputs,
  options: AttentionOptions,
  cached = false,
) {
  const { fn } = inputs;
  const { query, key, value } = checkObject(fn, 'inputs', given);
  const q = inputs.tensor('query', query, [cached ? 'batch' : 'tokens', 'heads', 'size']);
  const [rows, heads, size] = q.shape;
  const k = inputs.tensor('key', key, [rows, ...(cached ? ['length'] : []), 'keyHeads', size]);
  const v = inputs.tensor('value', value, k.shape);
  const keyHeads = k.shape.at(-2) as number;
  if (size === 0 || heads === 0 || heads % keyHeads !== 0) {
    const got = `${heads} and ${keyHeads} heads of size ${size}`;
    throw refusal(fn, `query's heads must be a multiple of key's, and not empty, got ${got}`);
  }
  const { scale = 1 / Math.sqrt(size), causal = false } = options;
  if (typeof scale !== 'number' || !Number.isFinite(Math.fround(scale))) {
    throw badArgument(fn, 'scale', 'a finite number', scale);
  }
  if (typeof causal !== 'boolean') throw badArgument(fn, 'causal', 'a boolean', causal);
  return {
    query: q.data,
    key: k.data,
    value: v.data,
    keyShape: k.shape,
    rows,
    heads,
    keyHeads,
    size,
    scale,
    causal,
    /** How many query heads share a key head. */
    sharing: heads / keyHeads,
    signature: `${heads} and ${keyHeads} heads of size ${size}, scale ${scale}${causal ? ', causal' : ''}`,
  };
}

export function flashDecode(
  inputs: Inputs,
  given: AttentionInputs,
  options: DecodeOptions,
): Operator {
  const checked = checkHeads(inputs, given, options, true);
  const { query, key, value, rows: batch, heads, keyHeads, size, sharing } = checked;
  const length = checked.keyShape[1] as number;
  const lengths =
    options.lengths === undefined
      ? []
      : checkList(inputs.fn, 'lengths', options.lengths, batch, length);
  return {
    signature: `batch ${batch}, ${checked.signature}`,
    facts: [length],
    shape: () => [batch, heads, size],
    run(run) {
      const attention = new PartialAttention(run, size, checked.scale);
      // A row of the flow is the queries of one sequence that share a key head.
      const rows = batch * keyHeads;
      const width = sharing * attention.stride;
      const received = run.scratch('received', run.group.size * rows * width);
      const partOf = (from: number, span: Span) =>
        rowsOf(received.subarray(from * rows * width), span, width);
      const flow: Flow = {
        shared: true,
        rows: () => rows,
        width: () => width,
        produce(_, span, room) {
          attention.clear(room);
          for (let row = span.start; row < span.end; row++) {
            const sequence = Math.floor(row / keyHeads);
            const first = (sequence * length * keyHeads + (row % keyHeads)) * size;
            const at = (row - span.start) * width;
            attention.attend(
              room.subarray(at, at + width),
              strided(query, row * sharing * size, size),
              {
                key: strided(key, first, keyHeads * size),
                value: strided(value, first, keyHeads * size),
                count: lengths[sequence] ?? length,
                visible: ALL,
              },
            );
          }
          return room;
        },
        consume: (from, span, data) => copy(partOf(from, span), data),
        // In the order of the ranks, so that all get the same bits.
        done(span) {
          const merged = partOf(0, span);
          for (let from = 1; from < run.group.size; from++)
            attention.merge(merged, partOf(from, span));
          attention.finish(strided(run.output, span.start * sharing * size, size), merged);
        },
      };
      return run.pipe(run.tile(rows, 1), { flows: [flow] });
    },
  };
}

/**
 * Passes every rank's block round the ring, through two buffers on each rank, and consumes each as
 * it goes by. A tile is sent on before it is used.
 */
async function circulate(
  run: Run,
  tile: number,
  parts: Parts,
  width: number,
  own: Float32Array,
  consume: Flow['consume'],
) {
  const { group } = run;
  const [DATA, CREDIT] = [0, 1];
  const [previous, next] = [group.neighbour(-1), group.neighbour(1)];
  const length = parts.largest * width;
  const { buffer } = await group.workspace(2 * 4 * length);
  const bufferFor = (step: number) => new Float32Array(buffer, (step % 2) * 4 * length, length);
  for (let step = 0; step < group.size; step++) {
    const origin = group.neighbour(-step);
    const block = step === 0 ? own : bufferFor(step);
    const spans = pieces({ start: 0, end: parts.count(origin) }, tile);
    const passes = step < group.size - 1;
    const pass = (span: Span) =>
      sendTile(
        group,
        DATA,
        next,
        rowsOf(bufferFor(step + 1), span, width),
        rowsOf(block, span, width),
      );
    // The next rank must have finished with the buffer that this step fills.
    if (passes && step >= 2) await awaitTile(group, CREDIT, next);
    if (passes && step === 0) spans.forEach(pass);
    for (const span of spans) {
      if (step > 0) await awaitTile(group, DATA, previous);
      if (step > 0 && passes) pass(span);
      consume(origin, span, rowsOf(block, span, width));
    }
    if (step >= 1 && step < group.size - 2) {
      sendTile(group, CREDIT, previous, block, block.subarray(0, 0));
    }
  }
}

export function ringAttention(
  inputs: Inputs,
  given: AttentionInputs,
  options: AttentionOptions,
): Operator {
  const checked = checkHeads(inputs, given, options);
  const { query, key, value, rows: tokens, heads, keyHeads, size, sharing, causal } = checked;
  return {
    signature: checked.signature,
    facts: [tokens],
    shape: (facts, rank) => [column(facts, 0)[rank] as number, heads, size],
    async run(run) {
      const parts = new Parts(column(run.facts, 0));
      const tile = run.tile(parts.largest, KEY_TILE);
      const attention = new PartialAttention(run, size, checked.scale);
      const state = attention.clear(run.scratch('state', heads * tokens * attention.stride));
      const stateOf = (head: number) =>
        rowsOf(state, { start: head, end: head + 1 }, tokens * attention.stride);
      // A token travels as its keys and then its values.
      const half = keyHeads * size;
      const width = 2 * half;
      const own = run.scratch('packed', tokens * width);
      copyMatrix(strided(own, 0, width), { data: key, stride: half }, tokens, half);
      copyMatrix(strided(own, half, width), { data: value, stride: half }, tokens, half);
      // A tile at a time under every schedule, since the bits depend on where the keys are cut.
      const consume: Flow['consume'] = (from, span, data) => {
        for (const piece of pieces(span, tile)) {
          const behind = parts.start(run.group.rank) - parts.span(from, piece).start;
          for (let head = 0; head < heads; head++) {
            const first = (piece.start - span.start) * width + Math.floor(head / sharing) * size;
            attention.attend(stateOf(head), strided(query, head * size, heads * size), {
              key: strided(data, first, width),
              value: strided(data, first + half, width),
              count: lengthOf(piece),
              visible: causal ? behind + 1 : ALL,
            });
          }
        }
      };
      if (run.schedule === 'bulk') {
        const rows = (from: number) => parts.count(from);
        const gather = { shared: true, rows, width: () => width, produce: () => own, consume };
        await run.pipe(tile, { flows: [gather] });
      } else {
        const step = run.schedule === 'fused' ? tile : parts.largest || 1;
        await circulate(run, step, parts, width, own, consume);
      }
      for (let head = 0; head < heads; head++) {
        attention.finish(strided(run.output, head * size, heads * size), stateOf(head));
      }
    },
  };
}

export function ulyssesAttention(
  inputs: Inputs,
  given: AttentionInputs,
  options: AttentionOptions,
): Operator {
  const checked = checkHeads(inputs, given, options);
  const { query, key, value, rows: own, heads, keyHeads, size, sharing, causal } = checked;
  return {
    signature: checked.signature,
    facts: [own],
    shape: (facts, rank) => [column(facts, 0)[rank] as number, heads, size],
    run(run) {
      const { rank } = run.group;
      const tokens = new Parts(column(run.facts, 0));
      // A row of both flows is a key head. Going out, a token is its queries, its key and its value.
      const owners = Parts.even(keyHeads, run.group.size);
      const queries = sharing * size;
      const packed = queries + 2 * size;
      const sources = [
        [query, queries, 0],
        [key, size, queries],
        [value, size, queries + size],
      ] as const;
      const gathered = run.scratch('packed', owners.count(rank) * tokens.total * packed);
      const results = run.scratch('results', owners.count(rank) * tokens.total * queries);
      /** In a matrix with a row for each head, the part of some rows that is a rank's tokens. */
      const tokensIn = (matrix: Float32Array, width: number, peer: number, { start }: Span) =>
        strided(matrix, (start * tokens.total + tokens.start(peer)) * width, tokens.total * width);
      const attention = new PartialAttention(run, size, checked.scale);
      const attend = (head: number, member: number) => {
        const first = head * tokens.total * packed;
        const state = attention.clear(run.scratch('state', tokens.total * attention.stride));
        attention.attend(state, strided(gathered, first + member * size, packed), {
          key: strided(gathered, first + queries, packed),
          value: strided(gathered, first + queries + size, packed),
          count: tokens.total,
          visible: causal ? 1 : ALL,
        });
        attention.finish(
          strided(results, head * tokens.total * queries + member * size, queries),
          state,
        );
      };
      const out: Flow = {
        rows: (_, to) => owners.count(to),
        width: (from) => tokens.count(from) * packed,
        produce(to, span, room) {
          for (let i = 0; i < lengthOf(span); i++) {
            const head = owners.span(to, span).start + i;
            for (const [data, width, offset] of sources) {
              const target = strided(room, i * own * packed + offset, packed);
              copyMatrix(target, strided(data, head * width, keyHeads * width), own, width);
            }
          }
          return room;
        },
        consume(from, span, data) {
          const stride = tokens.count(from) * packed;
          copyMatrix(
            tokensIn(gathered, packed, from, span),
            { data, stride },
            lengthOf(span),
            stride,
          );
        },
        done({ start, end }) {
          for (let head = start; head < Math.min(end, owners.count(rank)); head++) {
            for (let member = 0; member < sharing; member++) attend(head, member);
          }
        },
      };
      const back: Flow = {
        rows: (from) => owners.count(from),
        width: (_, to) => tokens.count(to) * queries,
        produce(to, span, data) {
          const stride = tokens.count(to) * queries;
          copyMatrix(
            { data, stride },
            tokensIn(results, queries, to, span),
            lengthOf(span),
            stride,
          );
          return data;
        },
        consume(from, span, data) {
          for (let i = 0; i < lengthOf(span); i++) {
            const target = strided(
              run.output,
              (owners.span(from, span).start + i) * queries,
              heads * size,
            );
            copyMatrix(target, strided(data, i * own * queries, queries), own, queries);
          }
        },
      };
      // Sending takes no arithmetic, so all of it starts at once.
      return run.pipe(run.tile(owners.largest, 1), { flows: [out, back], lead: ALL });
    },
  };
}
