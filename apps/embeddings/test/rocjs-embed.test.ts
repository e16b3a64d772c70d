import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { newFolder } from './scratch.js';
import { dot, reference, writeModel } from './tiny-model.js';

const program = fileURLToPath(new URL('../bin/rocjs-embed.js', import.meta.url));
const cwd = writeModel(newFolder());

function run(...args) {
  const options = { cwd, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync('node', [program, '--model', '.', ...args], options);
  return { status, stdout, stderr };
}

function searchIn(contents, ...options) {
  writeFileSync(join(cwd, 'lines.txt'), contents);
  return run('search', 'lines.txt', 'café', ...options);
}

it('prints an array for each text, even for the word "search"', () => {
  const expected = ['search', 'the cat'].map(reference);
  expect(JSON.parse(run('--', 'search', 'the cat').stdout)).toEqual(
    expected.map((vector) => vector.map((x) => expect.closeTo(x, 5))),
  );
});

const lines = 'dog\t"ran"\n\ncafé\n';
const score = dot(reference('cafe'), reference('dog [UNK] ran [UNK]'));
const ranking = `1.0000\t3\tcafé\n${score.toFixed(4)}\t1\tdog "ran"\n`;

it.each([
  ['UTF-8', lines],
  ['UTF-8 with a mark, spaces and CRLF', `\uFEFF${lines.replaceAll('\n', ' \r\n')}`],
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${lines}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(lines, 'utf16le').swap16()],
])('ranks the lines of %s', (_, contents) => {
  expect(searchIn(contents)).toEqual({ status: 0, stdout: ranking, stderr: '' });
});

it('does not guess a code page, but takes one', () => {
  const contents = Buffer.from(lines, 'latin1');
  expect(searchIn(contents).stderr).toMatch(/^rocjs-embed: lines.txt: .*--encoding latin1\n$/);
  expect(searchIn(contents, '--encoding', 'latin1').stdout).toBe(ranking);
});

it('prints the best lines as JSON', () => {
  expect(JSON.parse(searchIn(`${lines}the cat`, '--json', '--top', '1').stdout)).toEqual([
    { line: 3, score: expect.closeTo(1, 5), text: 'café' },
  ]);
});

it.each([
  [[], "missing required argument 'text'"],
  [['search', 'absent.txt', 'cat'], 'absent.txt: no such file or directory'],
  [['search', 'config.json', 'cat', '--top', '0'], 'Expected a positive integer'],
  [['--model', 'absent', 'cat'], 'absent/config.json: no such file or directory'],
])('fails on %j with one line', (args, message) => {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^rocjs-embed: .*\n$/);
  expect(stderr).toContain(message);
});
