// A small BERT with made-up weights, and its definition in double precision.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const vocabulary =
  '[PAD] [UNK] [CLS] [SEP] the cat dog sat ran ##s cafe search 猫 , .'.split(' ');
export const maxTokens = 20;
const [width, inner, heads, layers] = [24, 40, 3, 2];

export const config = {
  model_type: 'bert',
  hidden_act: 'gelu',
  vocab_size: vocabulary.length,
  type_vocab_size: 2,
  max_position_embeddings: 32,
  hidden_size: width,
  intermediate_size: inner,
  num_attention_heads: heads,
  num_hidden_layers: layers,
  layer_norm_eps: 1e-3,
};

const range = (length) => Array.from({ length }, (_, i) => i);
const tensors = {};
let seed = 1;

function define(name, shape, mean = 0) {
  const data = new Float32Array(shape.reduce((a, b) => a * b)).map(() => {
    seed = (seed * 48271) % 2147483647;
    return mean + seed / 2147483647 - 0.5;
  });
  tensors[name] = { shape, data };
  const [rows, columns] = shape;
  return columns
    ? range(rows).map((i) => [...data.subarray(i * columns, (i + 1) * columns)])
    : data;
}

export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const add = (a, b) => a.map((x, i) => x + b[i]);

function dense(name, outputs, inputs) {
  const weight = define(`${name}.weight`, [outputs, inputs]);
  const bias = define(`${name}.bias`, [outputs]);
  return (x) => weight.map((row, i) => dot(row, x) + bias[i]);
}

function norm(name) {
  const gamma = define(`${name}.LayerNorm.weight`, [width], 1);
  const beta = define(`${name}.LayerNorm.bias`, [width]);
  return (x) => {
    const centred = x.map((value) => value - x.reduce((a, b) => a + b) / width);
    const deviation = Math.sqrt(dot(centred, centred) / width + config.layer_norm_eps);
    return centred.map((value, i) => (value / deviation) * gamma[i] + beta[i]);
  };
}

/** x times the normal distribution function, whose series has no cancellation. */
function gelu(x) {
  let sum = 0;
  for (let n = 1, term = x; n < 500; n += 2, term *= (x * x) / n) sum += term;
  return x * (0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI));
}

function attend(query, keys, values) {
  const size = width / heads;
  return range(heads).flatMap((head) => {
    const part = (row) => row.slice(head * size, (head + 1) * size);
    const weights = keys.map((key) => Math.exp(dot(part(query), part(key)) / Math.sqrt(size)));
    const total = weights.reduce((a, b) => a + b);
    return values.map((row, j) => part(row).map((x) => (x * weights[j]) / total)).reduce(add);
  });
}

function layer(index) {
  const name = `encoder.layer.${index}`;
  const [query, key, value, merge] = ['self.query', 'self.key', 'self.value', 'output.dense'].map(
    (part) => dense(`${name}.attention.${part}`, width, width),
  );
  const expand = dense(`${name}.intermediate.dense`, inner, width);
  const contract = dense(`${name}.output.dense`, width, inner);
  const [first, second] = [norm(`${name}.attention.output`), norm(`${name}.output`)];
  return (rows) =>
    rows
      .map((x) => first(add(x, merge(attend(query(x), rows.map(key), rows.map(value))))))
      .map((x) => second(add(x, contract(expand(x).map(gelu)))));
}

const table = (name, rows) => define(`embeddings.${name}_embeddings.weight`, [rows, width]);
const words = table('word', config.vocab_size);
const positions = table('position', config.max_position_embeddings);
const [segment] = table('token_type', 2);
const inputNorm = norm('embeddings');
const stack = range(layers).map(layer);

/** The embedding of space-separated tokens, which are put between [CLS] and [SEP]. */
export function reference(tokens) {
  const input = `[CLS] ${tokens} [SEP]`
    .split(/ +/)
    .map((token, i) =>
      inputNorm([words[vocabulary.indexOf(token)], positions[i], segment].reduce(add)),
    );
  const sum = stack.reduce((rows, apply) => apply(rows), input).reduce(add);
  return sum.map((x) => x / Math.hypot(...sum));
}

/** `edit` may change the header before it is written. */
export function safetensors(edit = (_header) => {}) {
  const header = {};
  let end = 0;
  for (const [name, { shape, data }] of Object.entries(tensors)) {
    header[name] = { dtype: 'F32', shape, data_offsets: [end, end + data.byteLength] };
    end += data.byteLength;
  }
  edit(header);
  const text = Buffer.from(JSON.stringify(header));
  const parts = Object.values(tensors).map(({ data }) => Buffer.from(data.buffer));
  return Buffer.concat([
    Buffer.from(BigUint64Array.of(BigInt(text.length)).buffer),
    text,
    ...parts,
  ]);
}

export const files = {
  'config.json': JSON.stringify(config),
  'sentence_bert_config.json': JSON.stringify({ max_seq_length: maxTokens }),
  '1_Pooling/config.json': '{ "pooling_mode_cls_token": false, "pooling_mode_mean_tokens": true }',
  'tokenizer.json': JSON.stringify({
    added_tokens: [],
    normalizer: {
      type: 'BertNormalizer',
      clean_text: true,
      handle_chinese_chars: true,
      lowercase: true,
    },
    pre_tokenizer: { type: 'BertPreTokenizer' },
    post_processor: { type: 'BertProcessing', cls: ['[CLS]', 2], sep: ['[SEP]', 3] },
    decoder: null,
    model: {
      type: 'WordPiece',
      unk_token: '[UNK]',
      continuing_subword_prefix: '##',
      vocab: Object.fromEntries(vocabulary.map((token, id) => [token, id])),
    },
  }),
  'model.safetensors': safetensors(),
};

/** Writes the model, with some files changed, or left out if they are null. */
export function writeModel(folder, changes = {}) {
  for (const [name, contents] of Object.entries({ ...files, ...changes })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (contents !== null) writeFileSync(join(folder, name), contents);
  }
  return folder;
}
