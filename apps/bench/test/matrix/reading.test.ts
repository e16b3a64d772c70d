import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCases } from '../../src/matrix/index.js';
import { columns, folderOf, open, read } from './files.js';

const clean = '---\ninclude: rocblas_common.yaml\nTests:\n- name: é\n  function: f\n  M: [1, 2]\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const openAll = (files) => readCases(join(folderOf(files), 'a.yaml'), { library: 'rocblas' });

test.each(
  Object.entries({
    'a byte-order mark': `\uFEFF${clean}`,
    'UTF-16': utf16(`\uFEFF${clean}`),
    'UTF-16 with no mark': utf16(clean),
    'big-endian UTF-16': utf16(`\uFEFF${clean}`).swap16(),
    'Windows-1252': Buffer.from(clean, 'latin1'),
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
    'stray spaces and lines': `\n${clean.replaceAll('\n', ' \t\n\t\n')}`,
  }),
)('a file with %s reads like a clean one', (_, content) => {
  expect(columns(read(content), 'name', 'M')).toEqual(['é 1', 'é 2']);
});

test('includes are found beside the file, then by -I, then in an include folder above', () => {
  const anchor = (name, value) => `Definitions: &${name} ${value}`;
  const folder = folderOf({
    'x/y/a.yaml': `include: m\ninclude: "n" # note\ninclude: k
Tests: [{ function: f, M: *m, N: *n, K: *k }]`,
    'x/y/m': anchor('m', 1),
    'given/m': anchor('m', 2),
    'given/n': anchor('n', 2),
    'include/n': anchor('n', 3),
    'include/k': anchor('k', 3),
  });
  const options = { library: 'rocblas', includeDirs: [join(folder, 'given')] };
  expect(columns(readCases(join(folder, 'x/y/a.yaml'), options), 'M', 'N', 'K')).toEqual(['1 2 3']);
});

test('a template on the include path adds names to a log', () => {
  const cases = openAll({
    'a.yaml': '- { rocblas_function: mine }',
    'rocblas_template.yaml': 'Functions: { mine: { function: f, <<: *half_precision } }\nTests:',
  });
  expect(columns(cases, 'function', 'a_type')).toEqual(['f f16_r']);
});

test.each([
  ['bad YAML in an include', '\nx: 1\ny: a: b\n', /b\.yaml:3: bad YAML/],
  ['a fault after an include', 'x: 1\ny: 2\nz: 3\n', /a\.yaml:3: M must be an integer, not "x"$/],
  ['a cycle', 'include: a.yaml', /b\.yaml:1: .*cycle: .*a\.yaml -> .*b\.yaml -> .*a\.yaml$/],
  ['a missing include', '\ninclude: c', /b\.yaml:2: .*'c'; looked in .*matrix-\w+, .*include$/],
])('%s is reported at its own file and line', (_, included, message) => {
  const text = 'include: b.yaml\nTests:\n- { function: f, M: x }';
  expect(() => openAll({ 'a.yaml': text, 'b.yaml': included })).toThrow(message);
});

test.each([
  ['M: 1.5', 'M must be an integer, not 1.5'],
  ['M: { a: 1 }', 'M must be an integer, not a map'],
  ['M: ', 'M must be an integer, not nothing'],
  ['alpha: "1,5"', 'alpha must be a number'],
  ['transA: NT', 'transA must be one letter'],
  ['HMM: 2', 'HMM must be true or false'],
  ['a_type: f33_r', 'a_type must be one of f16_r, f32_r'],
  ['api: 77', 'api must be one of C, C_64'],
  ['flags: 1', 'flags must be one of none'],
  ['precision: [f32_r]', 'precision must be a map or a list of maps'],
  ['M: *nonesuch', '*nonesuch names no anchor'],
  ['M: &self [*self]', '*self names no anchor'],
  ['M: 1..9..0', 'M: the range 1..9..0 has a step of 0'],
  ['M: 9..1', 'M: the range 9..1 is empty'],
  ['M: 1..9999999999', 'M: the range 1..9999999999 has over 1,000,000 values'],
  ['M: 1..999, N: 1..999, K: 1..999', 'with this test there are over 20,000,000 combinations'],
  [`M: ${'['.repeat(70)}${']'.repeat(70)}`, 'lists and maps nest over 64 deep'],
])('%s is refused before any case is made', (fields, message) => {
  const text = `Tests:\n- { function: f }\n- { function: f, ${fields} }`;
  expect(() => open(text)).toThrow(`a.yaml:3: ${message}`);
});

test('aliases and includes that multiply are refused', () => {
  const levels = Array.from({ length: 40 }, (_, level) => level);
  const aliases = levels.map((n) => `- &a${n + 1} [*a${n}, *a${n}]`).join('\n');
  expect(() => open(`Definitions:\n- &a0 1\n${aliases}`)).toThrow('over 20,000,000 values');
  const files = Object.fromEntries(levels.map((n) => [n, `include: ${n + 1}\n`.repeat(2)]));
  expect(() => openAll({ ...files, 8: '', 'a.yaml': 'include: 0\n'.repeat(50) })).toThrow(
    'over 1,000 includes',
  );
});

test('what is no matrix is refused', () => {
  expect(() => openAll({})).toThrow(/cannot read .*a\.yaml: there is no such file/);
  expect(() => open(Buffer.from([1, 2, 0, 0]))).toThrow('it is not text');
  expect(() => open('hello')).toThrow('a.yaml:1: a matrix must be a map, not "hello"');
  expect(() => read('Tests: [{ M: 1 }]')).toThrow('a.yaml:1: this test has no function');
});
