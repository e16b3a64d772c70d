import { join } from 'node:path';
import { loadModel, search } from '@rocjs/embeddings';
import { expect, it } from 'vitest';
import { newFolder } from './scratch.js';
import { config, dot, files, maxTokens, reference, safetensors, writeModel } from './tiny-model.js';

const model = loadModel(writeModel(newFolder()));
const near = (vector) => vector.map((x) => expect.closeTo(x, 5));

it.each([
  ['The cats sat.', 'the cat ##s sat .'],
  ['', ''],
  ['CAFÉ,猫猫 zebra', 'cafe , 猫 猫 [UNK]'],
  ['dog '.repeat(50), 'dog '.repeat(maxTokens - 2)],
])('embeds %j as the definition does', (text, tokens) => {
  expect([...model.embed([text])[0]]).toEqual(near(reference(tokens)));
});

it('gives a text the same embedding in any batch', () => {
  const texts = Array.from({ length: 300 }, (_, i) => `${'cat '.repeat(i % 17)}ran`);
  const alone = texts.map((text) => near([...model.embed([text])[0]]));
  expect(model.embed(texts).map((vector) => [...vector])).toEqual(alone);
  expect(model.embed([])).toEqual([]);
});

it('ranks every line of a long document, and keeps ties in order', () => {
  const matches = search(model, `${'dog ran\n'.repeat(600)}\n the cat \n`, 'the cat');
  expect(matches[0]).toEqual({ line: 602, score: expect.closeTo(1, 5), text: 'the cat' });
  const score = expect.closeTo(dot(reference('dog ran'), reference('the cat')), 5);
  const rest = Array.from({ length: 600 }, (_, i) => ({ line: i + 1, score, text: 'dog ran' }));
  expect(matches.slice(1)).toEqual(rest);
});

it('refuses token ids that the model cannot take', () => {
  expect(() => model.encoder.encode([[2, 15]])).toThrow("token 15 is not among the model's 15");
  expect(() => model.encoder.encode([[]])).toThrow('must have 1 to 32 tokens, got 0');
  expect(() => model.encoder.encode([Array(33).fill(4)])).toThrow('got 33');
});

it('needs only three files, and reads JSON as Windows saves it', () => {
  const folder = writeModel(newFolder(), {
    'config.json': Buffer.from(`\uFEFF${files['config.json']}\r\n`, 'utf16le'),
    'sentence_bert_config.json': null,
    '1_Pooling/config.json': null,
  });
  expect(loadModel(folder).tokenize('cat '.repeat(50))).toEqual([2, ...Array(30).fill(5), 3]);
});

const weights = files['model.safetensors'];
const bias = 'encoder.layer.1.output.dense.bias';
const withBias = (change) => safetensors((header) => Object.assign(header[bias], change));
const withConfig = (change) => JSON.stringify({ ...config, ...change });

it.each([
  ['config.json', 'no such file or directory', null],
  ['config.json', 'malformed JSON in line 3', '{\r\n"a": 1,\r\n"hidden_size": x}'],
  ['config.json', 'expected a JSON object', 'null'],
  ['config.json', 'model_type must be "bert", got "mpnet"', withConfig({ model_type: 'mpnet' })],
  ['config.json', 'hidden_size must be an integer', withConfig({ hidden_size: '24' })],
  ['config.json', 'num_attention_heads must be a divisor', withConfig({ num_attention_heads: 5 })],
  ['sentence_bert_config.json', 'max_seq_length must be an integer', '{"max_seq_length": 1}'],
  [
    '1_Pooling/config.json',
    'pooling_mode_cls_token must be false',
    '{"pooling_mode_cls_token": true}',
  ],
  ['tokenizer.json', 'post_processor must be', '{}'],
  ['model.safetensors', 'no such file or directory', null],
  ['model.safetensors', 'it is truncated, at 0 bytes', ''],
  ['model.safetensors', 'it is truncated, inside its header', weights.subarray(0, 100)],
  ['model.safetensors', 'it is truncated, and lacks', weights.subarray(0, -1)],
  ['model.safetensors', 'it is not safetensors', '<html>Not found</html>'],
  ['model.safetensors', 'it is a pointer', 'version https://git-lfs.github.com/spec/v1\n'],
  ['model.safetensors', `it has no tensor ${bias}`, safetensors((header) => delete header[bias])],
  ['model.safetensors', `${bias} must be F32, got "I8"`, withBias({ dtype: 'I8' })],
  ['model.safetensors', `${bias} must have the configured shape [24]`, withBias({ shape: [4, 6] })],
  ['model.safetensors', `the data_offsets of ${bias}`, withBias({ data_offsets: [-4, 92] })],
])('says of %s: %s', (name, message, contents) => {
  const folder = writeModel(newFolder(), { [name]: contents });
  expect(() => loadModel(folder)).toThrow(`${join(folder, name)}: ${message}`);
});
