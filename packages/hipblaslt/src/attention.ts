import { Call } from './call/call.js';
import { checkSize } from './checks.js';
import { badArgument } from './errors.js';
import { allocate, checkOptions, type LinearResult } from './linear/linear.js';
import { checkData, checkTensor, refusal, show, type Tensor } from './linear/tensor.js';
import { log } from './logging.js';

/** Three matrices of shape `[tokens, width]`, in whose rows the heads lie side by side. */
export interface AttentionInputs {
  query: Tensor;
  key: Tensor;
  value: Tensor;
}

/** What `attention` takes besides its inputs. */
export interface AttentionOptions {
  /** How many heads share the width. The default is 1. */
  heads?: number | undefined;
  /** The tokens in each sequence, from the first row down. By default all are one sequence. */
  lengths?: readonly number[] | undefined;
  /** Multiplies the scores. The default is `1 / sqrt(width / heads)`. */
  scale?: number | undefined;
  /** Receives the result, and overlaps no input. A bare array may be longer than that. */
  output?: Float32Array | Tensor | null | undefined;
}

const caller = 'attention';

function checkInputs(input: Tensor | AttentionInputs) {
  const fused = !(typeof input === 'object' && input !== null && 'query' in input);
  const name = fused ? 'input' : 'query';
  const { data: query, shape } = checkTensor(caller, name, fused ? input : input.query);
  const [rows = 0, stride = 0] = shape;
  const width = fused ? stride / 3 : stride;
  if (shape.length !== 2 || !Number.isInteger(width)) {
    const expected = fused ? '[tokens, 3 * width]' : '[tokens, width]';
    throw refusal(caller, `${name} must have shape ${expected}, got ${show(shape)}`);
  }
  const key = fused ? query : checkData(caller, 'key', input.key, shape);
  const value = fused ? query : checkData(caller, 'value', input.value, shape);
  return { query, key, value, rows, width, stride, offset: fused ? width : 0 };
}

/** A copy, which nobody can change under the kernel. */
function checkLengths(given: readonly number[], rows: number): Float64Array {
  if (!Array.isArray(given)) throw badArgument(caller, 'lengths', 'be an array', given);
  const lengths: number[] = [];
  for (const length of given) lengths.push(checkSize(caller, `lengths[${lengths.length}]`, length));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (total === rows) return new Float64Array(lengths);
  throw badArgument(caller, 'lengths', `add up to the number of tokens (${rows})`, total);
}

/**
 * Multi-head self-attention, `softmax(scale Q Kᵀ) V`, over sequences that follow one another with
 * no padding. The input is three matrices, or one of shape `[tokens, 3 * width]` whose rows hold a
 * query, a key and a value, as a fused `linear` gives. The result has shape `[tokens, width]`.
 */
export function attention(
  input: Tensor | AttentionInputs,
  options: AttentionOptions = {},
): LinearResult {
  const { query, key, value, rows, width, stride, offset } = checkInputs(input);
  checkOptions(caller, options, ['heads', 'lengths', 'scale', 'output']);
  const { heads = 1, lengths: given = [rows], scale: chosen, output } = options;
  if (checkSize(caller, 'heads', heads) === 0 || width % heads !== 0) {
    throw badArgument(caller, 'heads', `divide the width (${width})`, heads);
  }
  const lengths = checkLengths(given, rows);
  const scale = chosen ?? 1 / Math.sqrt(width / heads || 1);
  if (typeof scale !== 'number' || !Number.isFinite(Math.fround(scale))) {
    throw badArgument(caller, 'scale', 'be a finite number', scale);
  }
  const shape = [rows, width];
  const data = checkData(caller, 'output', output ?? allocate(caller, shape), shape, true);
  (log.trace ?? log.api)?.(caller, `${rows}x${width}, ${heads} heads, ${lengths.length} sequences`);
  if (rows * width === 0) return { data, shape };
  const flops = lengths.reduce((sum, length) => sum + 4 * length * length * width, 0);
  new Call(caller, caller, 1, flops)
    .numbers(heads)
    .numbers(width / heads)
    .numbers(rows)
    .numbers(offset)
    .scalar('scale', 'f32', scale)
    .input('lengths', 'f64', lengths, lengths.length, { ld: lengths.length })
    .input('query', 'f32', query, rows * stride, { ld: stride })
    .input('key', 'f32', key, rows * stride)
    .input('value', 'f32', value, rows * stride)
    .output('output', 'f32', data, rows * width, { ld: width })
    .run();
  return { data, shape };
}
