import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HashSet, hashValue } from '../../src/matrix/fingerprints.js';
import { caseName } from '../../src/matrix/index.js';
import { columns, open, read } from './files.js';

const one = (fields, library) => read(`Tests: [{ function: gemm, ${fields} }]`, library);

test("the manual's examples have the cases that it says", () => {
  const page = readFileSync('docs/test-matrices.md', 'utf8');
  const [matrix, log] = [...page.matchAll(/```text\n(.*?)```/gs)].map((match) => match[1]);
  expect(read(matrix)).toHaveLength(32);
  expect(read(matrix, 'hipblas')).toHaveLength(32);
  expect(columns(read(log), 'function', 'a_type', 'transB', 'N')).toEqual(['gemm f32_r T 64']);
});

test('dictionary lists vary slowest and override, then keys in sorted order', () => {
  const cases = one('beta: [1, [2]], N: 9, K: 5..6, matrix_size: [{ N: 1 }, { N: 2, K: 0 }]');
  expect(columns(cases, 'N', 'K', 'beta').join()).toBe('1 5 1,1 5 2,1 6 1,1 6 2,2 0 1,2 0 2');
});

test('a map of functions is sorted, and a list of them is not', () => {
  const functions = (value) => columns(one(`function: ${value}`), 'function', 'a_type');
  const [b, a] = ['b: *half_precision', 'a: *single_double_precisions'];
  expect(functions(`{ ${b}, ${a} }`)).toEqual(['a f32_r', 'a f64_r', 'b f16_r']);
  expect(functions(`[${b}, ${a}]`)).toEqual(['b f16_r', 'a f32_r', 'a f64_r']);
});

test('ranges include both ends, in either direction', () => {
  expect(columns(one('M: [-2..4..3, 9..7..-2, 5..6..4]'), 'M').join()).toBe('-2,1,4,9,7,5');
});

test('loose YAML: repeated keys, redefined anchors, merges and several documents', () => {
  const text = `
Definitions: [&a { M: 1 }, &a { M: 2, N: 2 }, &b { M: 3, K: 3 }]
Tests: [{ function: lost }]
Tests: [{ N: 7, <<: [*a, *b], function: f, function: g, transA: N, uplo: Y, alpha: .NaN }]
...
---
Defaults: { M: 4 }
Tests: [{ function: h }]`;
  const cases = columns(read(text), 'function', 'M', 'N', 'K', 'transA', 'uplo', 'alpha');
  expect(cases).toEqual(['g 2 7 3 N Y NaN', 'h 4 128 128 * * 1']);
});

test('values are canonical however they are written', () => {
  const cases = one('a_type: [f32_r, single, s, 151], api: 1, HMM: [yes, 1, true], flags: 20');
  expect(cases).toMatchObject([{ a_type: 'f32_r', api: 'C_64', HMM: true, flags: 20 }]);
});

test('a leading dimension left out equals the one implied, and is handed over as undefined', () => {
  const cases = one('transA: T, transB: N, K: 5, arguments: [{}, { lda: 5 }, { lda: 6 }]');
  expect(columns(cases, 'lda', 'stride_a')).toEqual(['undefined undefined', '6 undefined']);
});

test('a key outside Arguments tells cases apart only through the strides that it sets', () => {
  const scaled = (name) => one(`function: ${name}, N: [0, 4], incx: 1, stride_scale: [1, 2]`);
  expect(columns(scaled('scal'), 'N', 'stride_scale')).toEqual(['0 1', '4 1']);
  expect(columns(scaled('scal_strided_batched'), 'stride_scale')).toEqual(['1', '1', '2']);
});

test('a known bug moves the cases that match all of it, unless it names GPUs', () => {
  const text = `
Known bugs:
  - { function: 'ro[t]*', a_type: single, N: 1 }
  - { function: scal, known_bug_platforms: gfx908 }
Tests:
  - { function: [rotm, scal], a_type: f32_r, N: 1, category: [quick, nightly] }
  - { function: rot, a_type: f32_r, N: 2, category: quick }`;
  const cases = columns(read(text), 'function', 'category');
  expect(cases).toEqual(['rotm known_bug', 'scal quick', 'scal nightly', 'rot quick']);
});

test('scan moves the marked fields in step', () => {
  const cases = one('scan: [2..6..4], M: *c_scan_value, lda: *c_scan_value');
  expect(columns(cases, 'M', 'N', 'lda')).toEqual(['2 128 2', '6 128 6']);
});

test("a grouped GEMM's sizes are one case", () => {
  const cases = one('M: [1, 2], N: 3, K: 4, grouped_gemm: [0, 2]', 'hipblaslt');
  expect(columns(cases, 'M', 'group_sizes').join('/')).toBe(
    '1 undefined/2 undefined/1 1x3x4,2x3x4',
  );
});

test('a profile log needs no template', () => {
  const log = `
- { rocblas_function: "rocblas_zgemm_strided_batched", M: 1, call_count: 3 }
- { rocblas_function: rocblas_dgemm_64, atomics_mode: atomics_not_allowed }
- { hipblas_function: hipblasSgemmBatched }
- { rocblas_function: rocblas_nonesuch }`;
  expect(columns(read(log), 'function', 'a_type', 'api')).toEqual([
    'gemm_strided_batched f64_c C',
    'gemm f64_r C_64',
    'gemm_batched f32_r C',
    'nonesuch undefined C',
  ]);
});

test('cases are made as they are asked for, anew each time', () => {
  const cases = open('Tests: [{ function: gemm, M: 1..4000, N: 1..4000 }]');
  for (const _ of [1, 2]) {
    const [first, second] = cases;
    expect([first.N, second.N]).toEqual([1, 2]);
  }
});

test('a name has the arguments of the function, and settings that are not the usual', () => {
  const [input] = one(`name: a-b, category: quick, precision: *single_precision, transA: N,
    transB: T, M: -1, N: 2, K: 3, alpha: -0.5, beta: .NaN, incx: 7, api: FORTRAN`);
  expect(caseName(input)).toBe('quick_a_b_gemm_f32_r_NT_n1_2_3_n0p5_NaN_FORTRAN');
});

test('the hash set keeps every member as it grows', () => {
  const set = new HashSet();
  const hashes = Array.from({ length: 50_000 }, (_, index) => hashValue(index));
  const added = () => hashes.filter(({ low, high }) => set.add(low, high)).length;
  expect([added(), added()]).toEqual([50_000, 0]);
});
