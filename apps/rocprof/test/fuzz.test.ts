// Seeded random input files, metric files and expressions.
import { writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog } from '../src/counters/catalog.js';
import { parseExpression } from '../src/counters/expression.js';
import { csvLine } from '../src/formats/csv.js';
import { readMetricFile } from '../src/input/metric-file.js';
import { readScope } from '../src/input/scope.js';
import { workspace } from './cli.js';

const check = (property) =>
  fc.assert(property, { seed: 7, numRuns: Number(process.env.ROCJS_FUZZ_RUNS ?? 400) });

const file = workspace().path('input');

function reading(reader, content) {
  writeFileSync(file, content);
  return reader(file);
}

/** Text made of a grammar's own pieces, with a little of anything else. */
const soup = (pieces) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...pieces), weight: 15 },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 24, size: 'max' },
    )
    .map((parts) => parts.join(''));

/** A refusal is one of our messages, and never a TypeError or the like from inside. */
function expectResultOrRefusal(action, message) {
  try {
    action();
  } catch (error) {
    expect(error.constructor).toBe(Error);
    expect(error.cause?.constructor ?? Error).toBe(Error);
    expect(error.message).toMatch(message);
  }
}

const word = fc.stringMatching(/^[A-Za-z_]\w{0,8}$/).map((name) => `x${name}`);
const list = (item) => fc.uniqueArray(item, { minLength: 1, maxLength: 4 });

const scopes = fc.record({
  counters: list(word),
  range: fc.tuple(fc.nat(), fc.integer({ min: 1 })).map(([begin, count]) => [begin, begin + count]),
  devices: list(fc.nat(9)),
  kernels: list(word),
  hipCalls: list(word),
  hsaCalls: fc.constant([]),
});

const styles = fc.record({
  between: fc.constantFrom(' ', ',', ', ', '\t', ' ,\n  ', ';'),
  pad: fc.constantFrom('', ' ', '\t '),
  end: fc.constantFrom('\n', ' \n\n', '  # a "note" <here>\n'),
  quote: fc.constantFrom('', '"', "'"),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  encode: fc.constantFrom(
    (text) => text,
    (text) => `\uFEFF${text}`,
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  ),
});

it('an input file reads the same in text and XML, however it is laid out and saved', () => {
  check(
    fc.property(scopes, styles, (scope, { between, pad, end, quote, newline, encode }) => {
      const { counters, devices, kernels, hipCalls } = scope;
      const [pmc, gpu, kernel, hip] = [counters, devices, kernels, hipCalls].map((all) =>
        all.join(between),
      );
      const range = scope.range.join(`${pad}:${pad}`);
      const text = Object.entries({ pmc, range, gpu, kernel, hip })
        .map(([keyword, value]) => `${pad}${keyword}${pad}:${pad}${value}${end}`)
        .join('');
      const set = (name, value) => `${name}${pad}=${pad}${quote}${value}${quote}`;
      const xml =
        `<metric ${set('name', pmc)} ${set('range', range)}${end}` +
        `${set('gpu_index', gpu)} ${set('kernel', kernel)}${pad}/>${end}` +
        `<trace ${set('name', 'HIP')}><parameters ${set('list', hip)}></parameters></trace>`;
      for (const content of [text, xml]) {
        expect(reading(readScope, encode(content.replaceAll('\n', newline)))).toEqual(scope);
      }
    }),
  );
});

const markup = [
  '<metric ',
  '<trace ',
  '<parameters ',
  '>',
  '/>',
  '</metric>',
  '<!--',
  '-->',
  '"',
  "'",
  '=',
];
const spacing = [' ', '\n', '#', ','];

it('any input file is read, or refused with its line', () => {
  const keywords = [
    'pmc',
    'range',
    'gpu',
    'kernel',
    'name=',
    'list=',
    '__proto__',
    ':',
    '1',
    '(',
    '&#x0;',
  ];
  check(
    fc.property(soup([...markup, ...spacing, ...keywords]), (content) => {
      expectResultOrRefusal(() => reading(readScope, content), /input(:\d+: |: it is not text)/);
    }),
  );
});

it('any metric file is read and listed, or refused with its line', () => {
  const parts = [
    '<metric name=A expr=',
    '<metric name=B expr=',
    'A',
    'B',
    'FLOPS',
    '+',
    '*',
    '/',
    '(',
    ')',
    '2',
    '/>',
  ];
  check(
    fc.property(soup([...markup, ...spacing, ...parts, ...parts]), (content) => {
      const list = () => new Catalog(reading(readMetricFile, content)).derived();
      expectResultOrRefusal(list, /input(:\d+: |: it is not text)/);
    }),
  );
});

const sample = { A: 3, B: -0.5, constructor: 7 };
const evaluate = (text) => parseExpression(text, (name) => () => sample[name])();

const operators = {
  '+': [1, (a, b) => a + b],
  '-': [1, (a, b) => a - b],
  '*': [2, (a, b) => a * b],
  '/': [2, (a, b) => a / b],
};

/** A tree's value, and its text with only the parentheses that precedence needs. */
const { expressions } = fc.letrec((tie) => {
  const within = ({ text, rank }, least) => (rank < least ? `(${text})` : text);
  const leaf = (text, value) => ({ text, value, rank: 3 });
  return {
    expressions: fc.oneof(
      { maxDepth: 5, depthSize: 'medium' },
      fc.nat(999).map((n) => leaf(`${n / 8}`, n / 8)),
      fc.constantFrom(...Object.entries(sample)).map(([name, value]) => leaf(name, value)),
      tie('expressions').map((inner) => leaf(`-${within(inner, 3)}`, -inner.value)),
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie('expressions'), fc.constantFrom(...Object.keys(operators)), tie('expressions'))
          .map(([left, sign, right]) => {
            const [rank, apply] = operators[sign];
            const text = `${within(left, rank)} ${sign} ${within(right, rank + 1)}`;
            return { text, value: apply(left.value, right.value), rank };
          }),
      },
    ),
  };
});

it('an expression has the value of its tree', () => {
  check(fc.property(expressions, ({ text, value }) => Object.is(evaluate(text), value)));
});

it('any expression gives a number or is refused, and none runs', () => {
  const code = [
    'globalThis',
    'process',
    '.',
    'exit',
    'ran',
    'this',
    'null',
    'true',
    '=',
    '=>',
    ';',
    '`',
    '"',
    '[',
    ']',
    '?',
    ':',
  ];
  const arithmetic = ['FLOPS', 'max', '1', '1e3', '+', '-', '*', '/', '(', ')', ',', ' '];
  const record = { domain: 'blas', flops: 8 };
  check(
    fc.property(soup([...code, ...arithmetic, ...arithmetic]), (expression) => {
      expectResultOrRefusal(() => {
        const [{ value }] = new Catalog([{ name: 'M', expression }]).columns(['M']);
        expect(value(record)).toBeTypeOf('number');
      }, /^metric M: |is unavailable on the CPU device/);
    }),
  );
  expect(globalThis).not.toHaveProperty('ran');
});

it('any name is one cell of a CSV file, and no formula', () => {
  check(
    fc.property(soup(['=', '+', '-', '@', '"', ',', '\n', '\r', '\t', ' ', 'A1']), (name) => {
      const [[cell, ...rest], ...others] = parse(csvLine([name, 1]));
      expect([rest, others]).toEqual([['1'], []]);
      expect([name, `'${name}`]).toContain(cell);
      expect(cell).not.toMatch(/^\s*[=+\-@]/);
    }),
  );
});
