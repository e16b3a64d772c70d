import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import { range } from '@rocjs/roctx';
import { count, expectSetting, toConfig } from './config.js';
import { Encoder } from './encoder.js';
import { parseObject, reading, readText } from './files.js';
import { readSafetensors } from './safetensors.js';

/** The files of a sentence-transformers model that are read. */
export const modelFiles = [
  'config.json',
  'sentence_bert_config.json',
  '1_Pooling/config.json',
  'tokenizer.json',
  'model.safetensors',
] as const;

/** The length at which sentence-transformers cuts a text for all-MiniLM-L6-v2. */
const defaultMaxTokens = 256;

/** A sentence embedding model. */
export interface Model {
  /** The network, for text that is tokenized already. */
  readonly encoder: Encoder;
  /** A text's token ids, between [CLS] and [SEP], and cut to the model's limit. */
  tokenize(text: string): number[];
  /** A unit vector for each text. */
  embed(texts: readonly string[]): Float32Array[];
}

function checkPooling(settings: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(settings)) {
    const wanted = name === 'pooling_mode' ? 'mean' : name === 'pooling_mode_mean_tokens';
    if (name.startsWith('pooling_mode')) expectSetting(name, value, value === wanted, `${wanted}`);
  }
}

function toTokenizer(settings: Record<string, unknown>): Tokenizer {
  const { post_processor: marks } = settings;
  expectSetting('post_processor', marks, Boolean(marks), 'one that adds [CLS] and [SEP]');
  return new Tokenizer(settings, {});
}

/** Loads a BERT model from a folder with config.json, tokenizer.json and model.safetensors. */
export function loadModel(folder: string): Model {
  if (typeof folder !== 'string') throw new Error('loadModel: folder must be a path');
  type Name = (typeof modelFiles)[number];
  const read = <T>(name: Name, parse: (file: string) => T) =>
    reading(join(folder, name), () => parse(join(folder, name)));
  const json = <T>(name: Name, use: (settings: Record<string, unknown>) => T) =>
    read(name, (file) => use(parseObject(readText(file))));
  const optional = <T>(name: Name, use: (settings: Record<string, unknown>) => T) =>
    existsSync(join(folder, name)) ? json(name, use) : undefined;

  const config = json('config.json', toConfig);
  optional('1_Pooling/config.json', checkPooling);
  const limit = optional('sentence_bert_config.json', (all) => count(all, 'max_seq_length', 2));
  const maxTokens = Math.min(limit ?? defaultMaxTokens, config.max_position_embeddings);
  const tokenizer = range('load tokenizer', () => json('tokenizer.json', toTokenizer));
  const encoder = range('load weights', () =>
    read('model.safetensors', (file) => new Encoder(config, readSafetensors(file))),
  );

  const tokenize = (text: string) => {
    const { ids } = tokenizer.encode(text);
    return ids.length > maxTokens ? [...ids.slice(0, maxTokens - 1), ...ids.slice(-1)] : ids;
  };
  const embed = (texts: readonly string[]) =>
    encoder.encode(range('tokenize', () => texts.map(tokenize)));
  return { encoder, tokenize, embed };
}
