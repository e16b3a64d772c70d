import { expect, it } from 'vitest';
import { limitOf, standardEntries } from '../src/plan.js';
import { select } from '../src/selection.js';

const names = (filters, seed) => select(filters, seed).map(({ problem }) => problem.name);

it('draws the same random shapes from a seed, and others from another', () => {
  expect(names({}, 5)).toEqual(names({}, 5));
  expect(names({}, 5)).not.toEqual(names({}, 6));
});

it('wants every filter to match, by any of its values', () => {
  expect(names({ routine: ['gemm'], precision: ['d'], case: ['NN 8x8x8', '3x3x3'] })).toEqual([
    'dgemm NN 3x3x3',
    'dgemm NN 8x8x8',
  ]);
});

it('rejects a value that matches nothing, even beside one that does', () => {
  expect(() => select({ class: ['tiny', 'huge'] })).toThrow("no case has --class 'huge'");
  expect(() => select({ class: ['tiny'], case: ['1024x1024x1024'] })).toThrow(/all the filters/);
});

it.each([
  ['sgemm NN 2048x2048x2048', 'f32'],
  ['dgemm TT 1024x1024x1024', 'f64'],
  ['zgemm NN 1024x1024x1024', undefined],
  ['sdot 16777216', 'read'],
  ['saxpy 16777216', 'mixed'],
  ['dgemv N 4096x4096', 'read'],
  ['dtrsv LNN 5791', 'read'],
  ['dger 4096x4096', 'update'],
  ['sdot 2003', undefined],
])('holds %s against the ceiling %s', (name, limit) => {
  expect(select({ case: [name] }).map(limitOf)).toEqual([limit]);
});

it('adds too many threads for some cases, and AVX2 only on a machine that has more', () => {
  const selected = select({ case: ['sgemm NN 8x8x8', 'sgemm NN 64x64x64', 'dgemm NN 64x64x64'] });
  const plan = (isa) =>
    standardEntries(selected, [{ name: 'openblas' }, { name: 'mkl' }], { cores: 2, isa }).map(
      ({ setting, peers, selected }) => [setting, peers.length, selected.length],
    );
  const common = [
    [{ threads: 1 }, 2, 3],
    [{ threads: 2 }, 2, 3],
    [{ threads: 8 }, 1, 1],
  ];
  expect(plan('avx2')).toEqual(common);
  expect(plan('avx512')).toEqual([
    ...common,
    [{ threads: 1, isa: 'avx2' }, 1, 2],
    [{ threads: 2, isa: 'avx2' }, 1, 2],
  ]);
});
