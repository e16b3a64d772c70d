import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCases } from '../../src/matrix/index.js';
import { columns, folderOf } from './files.js';

const runs = (numRuns: number) => ({
  seed: 1,
  numRuns: numRuns * Number(process.env.FUZZ_EFFORT ?? 1),
});

/** Gives a function that writes files into one folder, and reads the first cases of a.yaml. */
function reader() {
  const folder = folderOf({});
  return (files: Record<string, string>, library = 'rocblas') => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const cases = [];
    for (const each of readCases(join(folder, 'a.yaml'), { library }))
      if (cases.push(each) > 99) break;
    return cases;
  };
}

const keys = [
  ...'function name category M N K lda incx alpha transA a_type precision matrix_size'.split(' '),
  ...'batch_count stride_a stride_scale alpha_beta grouped_gemm api __proto__ constructor <<'.split(
    ' ',
  ),
  ...'Tests Defaults Definitions Arguments Datatypes Functions'.split(' '),
  ...['Known bugs', 'Dictionary lists to expand', 'Lists to not expand'],
];
const scalars = [
  ...'gemm gemm_strided_batched matmul f32_r N 0 1 -1 2.5 1e999 .nan 0x10 ~ true "" toString'.split(
    ' ',
  ),
  ...'1..3 3..1..-1 1..2..0 1.. 0..9007199254740993 1..999999 c_int c_char*4 "[" *a *single_precision'.split(
    ' ',
  ),
];
const { value, map } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...scalars),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
    tie('map').map((entries) => `{ ${entries} }`),
  ),
  map: fc
    .array(fc.tuple(fc.constantFrom(...keys), tie('value')), { maxLength: 3 })
    .map((entries) => entries.map((entry) => entry.join(': ')).join(', ')),
}));
const line = fc.oneof(
  map.map((entries) => `Tests: [{ function: gemm, ${entries} }]`),
  map.map((entries) => `- { rocblas_function: rocblas_sgemm, ${entries} }`),
  fc.tuple(fc.constantFrom(...keys), value).map(([key, text]) => `${key}: &a ${text}`),
  fc.constantFrom(
    '---',
    '...',
    '# x',
    'include:',
    'include: .',
    'include: a.yaml',
    'include: "b.yaml" # x',
  ),
  fc.string({ maxLength: 6 }).map((text) => text.replace(/^/, ' ')),
);
const text = fc.array(line, { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n'));

test('any text gives cases, or an error that names a file and line', () => {
  const read = reader();
  const library = fc.constantFrom('rocblas', 'hipblas', 'hipblaslt');
  const property = fc.property(text, text, library, (a, b, name) => {
    try {
      read({ 'a.yaml': a, 'b.yaml': b }, name);
    } catch (error) {
      expect(error.message).toMatch(/^\S+\.yaml:\d+: /);
    }
  });
  fc.assert(property, runs(120));
});

test('a range has the values of a loop', () => {
  const read = reader();
  const end = fc.integer({ min: -40, max: 40 });
  const property = fc.property(end, end, fc.integer({ min: 1, max: 9 }), (first, last, size) => {
    const step = last < first ? -size : size;
    const wanted = [];
    for (let m = first; step > 0 ? m <= last : m >= last; m += step) wanted.push(`${m}`);
    const cases = read({ 'a.yaml': `Tests: [{ function: f, M: ${first}..${last}..${step} }]` });
    expect(columns(cases, 'M')).toEqual(wanted);
  });
  fc.assert(property, runs(20));
});

test('a fault keeps its line, wherever a file is cut into an include', () => {
  const read = reader();
  const at = fc.integer({ min: 0, max: 7 });
  const property = fc.property(at, at, at, (bad, x, y) => {
    const [from, to] = [Math.min(x, y), Math.max(x, y)];
    const tests = Array.from(
      { length: 8 },
      (_, i) => `- { function: f, M: ${i === bad ? 'x' : i} }`,
    );
    const outer = ['Tests:', ...tests.toSpliced(from, to - from, 'include: b.yaml')];
    const files = { 'a.yaml': outer.join('\r\n'), 'b.yaml': tests.slice(from, to).join('\n') };
    const index = outer.indexOf(tests[bad]);
    const place = index < 0 ? `b.yaml:${bad - from + 1}` : `a.yaml:${index + 1}`;
    expect(() => read(files)).toThrow(`${place}: M must be an integer`);
  });
  fc.assert(property, runs(20));
});

test('an include line with a million spaces is refused', () => {
  expect(() => reader()({ 'a.yaml': `include: a${' '.repeat(1e6)}b` })).toThrow('cannot find');
});
