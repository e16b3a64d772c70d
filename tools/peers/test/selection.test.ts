import { expect, it } from 'vitest';
import { select } from '../src/selection.js';

const names = (filters) => select(filters).map(({ problem }) => problem.name);

it('gives every case a name of its own', () => {
  const all = names({});
  expect([...new Set(all)]).toEqual(all);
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
