import { expect, test } from 'vitest';
import { parseFilter } from '../../src/gtest/filter.js';

test.each([
  ['*', true],
  ['', true],
  ['*quick*gemm*f32_r*', true],
  ['*gemm*quick*f64*', false],
  ['small.*', true],
  ['quick_gemm_f??_r_4', true],
  ['quick_gemm', false],
  ['*axpy*:*gemm*', true],
  ['*gemm*-*f32*', false],
  ['-*axpy*:*f64*', true],
  ['-*axpy*:*f32*', false],
  ['*gemm.f32*', false],
  [`${'*_'.repeat(40)}x`, false],
])('the filter %s gives %s', (filter, expected) => {
  expect(parseFilter(filter)('small', 'quick_gemm_f32_r_4')).toBe(expected);
});
