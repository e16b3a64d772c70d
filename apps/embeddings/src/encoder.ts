// BERT with mean pooling. Sentences follow one another down the rows of each matrix, so nothing is
// spent on padding.
import * as lt from '@rocjs/hipblaslt';
import { range } from '@rocjs/roctx';
import type { Config } from './config.js';
import type { Tensors } from './safetensors.js';

type Sentence = readonly number[];
type Matrix = { data: Float32Array; shape: [number, number] };

/** Enough tokens to repay reading the weights, and few enough for the activations to stay in cache. */
const tokensInBatch = 1024;

function concatenate(parts: Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
  for (const [i, part] of parts.entries()) whole.set(part, i * part.length);
  return whole;
}

function loadNorm(config: Config, tensor: Tensors, name: string) {
  const { hidden_size: width, layer_norm_eps: epsilon } = config;
  const gamma = tensor(`${name}.LayerNorm.weight`, width);
  const beta = tensor(`${name}.LayerNorm.bias`, width);
  return ({ data, shape: [rows] }: Matrix) =>
    lt.layerNorm('f32', data, null, null, data, rows, width, epsilon, gamma, beta);
}

function loadLayer(config: Config, tensor: Tensors, prefix: string) {
  const { hidden_size: width, intermediate_size: inner } = config;
  // Layers that share their input are stacked into one.
  const linear = (names: string[], outputs: number, inputs: number, activation?: 'gelu_erf') => {
    const stack = (part: string, ...shape: number[]) =>
      concatenate(names.map((name) => tensor(`${prefix}.${name}.${part}`, ...shape)));
    return lt.linear(
      { data: stack('weight', outputs, inputs), shape: [names.length * outputs, inputs] },
      { bias: stack('bias', outputs), ...(activation && { activation }) },
    );
  };
  const projections = ['query', 'key', 'value'].map((name) => `attention.self.${name}`);
  return {
    project: linear(projections, width, width),
    merge: linear(['attention.output.dense'], width, width),
    attentionNorm: loadNorm(config, tensor, `${prefix}.attention.output`),
    expand: linear(['intermediate.dense'], inner, width, 'gelu_erf'),
    contract: linear(['output.dense'], width, inner),
    outputNorm: loadNorm(config, tensor, `${prefix}.output`),
  };
}

/** The mean of some rows, scaled to unit length. */
export function pool(rows: Float32Array, width: number): Float32Array {
  const divides = Number.isInteger(width) && width > 0 && rows?.length % width === 0;
  if (!(rows instanceof Float32Array) || !divides || rows.length === 0) {
    throw new Error('pool: rows must be a Float32Array of one or more rows of the width');
  }
  const sum = new Float32Array(width);
  for (let row = 0; row < rows.length; row += width) {
    for (let j = 0; j < width; j++) sum[j] = (sum[j] as number) + (rows[row + j] as number);
  }
  const norm = Math.sqrt(sum.reduce((squares, x) => squares + x * x, 0)) || 1;
  return sum.map((x) => x / norm);
}

/** Turns sentences of token ids into unit vectors. */
export class Encoder {
  readonly #config: Config;
  readonly #words: Float32Array;
  /** With the embedding of the first segment, to which every token belongs, added in. */
  readonly #positions: Float32Array;
  readonly #inputNorm: ReturnType<typeof loadNorm>;
  readonly #layers: ReturnType<typeof loadLayer>[] = [];
  #scratch = new Float32Array();

  constructor(config: Config, tensor: Tensors) {
    const width = config.hidden_size;
    const table = (name: string, rows: number) =>
      tensor(`embeddings.${name}_embeddings.weight`, rows, width);
    const segments = table('token_type', config.type_vocab_size);
    this.#config = config;
    this.#words = table('word', config.vocab_size);
    this.#positions = table('position', config.max_position_embeddings).map(
      (x, i) => x + (segments[i % width] as number),
    );
    this.#inputNorm = loadNorm(config, tensor, 'embeddings');
    for (let i = 0; i < config.num_hidden_layers; i++) {
      this.#layers.push(loadLayer(config, tensor, `encoder.layer.${i}`));
    }
  }

  /** An embedding for each sentence. */
  encode(sentences: readonly Sentence[]): Float32Array[] {
    const batches: Sentence[][] = [];
    let room = 0;
    for (const ids of sentences) {
      this.#check(ids);
      if (ids.length > room) {
        batches.push([]);
        room = tokensInBatch;
      }
      batches.at(-1)?.push(ids);
      room -= ids.length;
    }
    return batches.flatMap((batch) => range('encode batch', () => this.#encodeBatch(batch)));
  }

  #check(ids: Sentence): void {
    const { vocab_size: words, max_position_embeddings: longest } = this.#config;
    if (!(ids.length >= 1 && ids.length <= longest)) {
      throw new RangeError(`a sentence must have 1 to ${longest} tokens, got ${ids.length}`);
    }
    for (const id of ids) {
      if (Number.isInteger(id) && id >= 0 && id < words) continue;
      throw new RangeError(`token ${id} is not among the model's ${words} words`);
    }
  }

  #encodeBatch(batch: Sentence[]): Float32Array[] {
    const { hidden_size: width, num_attention_heads: heads } = this.#config;
    const lengths = batch.map((ids) => ids.length);
    const { x, y, attended, projected, expanded } = this.#matrices(lengths.reduce((a, b) => a + b));
    this.#lookUp(batch, x.data);
    this.#inputNorm(x);
    for (const layer of this.#layers) {
      layer.project.run(x, { output: projected });
      lt.attention(projected, { heads, lengths, output: attended });
      layer.merge.run(attended, { output: y, residual: x });
      layer.attentionNorm(y);
      layer.expand.run(y, { output: expanded });
      layer.contract.run(expanded, { output: x, residual: y });
      layer.outputNorm(x);
    }
    let end = 0;
    return lengths.map((length) => {
      end += length;
      return pool(x.data.subarray((end - length) * width, end * width), width);
    });
  }

  /** Cuts a batch's matrices from one buffer, which the next batch reuses. */
  #matrices(rows: number) {
    const { hidden_size: width, intermediate_size: inner } = this.#config;
    const size = rows * (6 * width + inner);
    if (this.#scratch.length < size) this.#scratch = new Float32Array(size);
    let end = 0;
    const take = (columns: number): Matrix => {
      end += rows * columns;
      return { data: this.#scratch.subarray(end - rows * columns, end), shape: [rows, columns] };
    };
    const [x, y, attended] = [take(width), take(width), take(width)];
    return { x, y, attended, projected: take(3 * width), expanded: take(inner) };
  }

  #lookUp(batch: Sentence[], output: Float32Array): void {
    const [words, positions, width] = [this.#words, this.#positions, this.#config.hidden_size];
    let at = 0;
    for (const ids of batch) {
      for (const [i, id] of ids.entries()) {
        for (let j = 0; j < width; j++) {
          output[at++] = (words[id * width + j] as number) + (positions[i * width + j] as number);
        }
      }
    }
  }
}
