import { describe, expect, it } from 'vitest';
import { fold, verify } from '../src/verify.js';

describe.each([
  [Float32Array, 1e-5, 1e-2],
  [Float64Array, 1e-14, 1e-10],
])('%o', (Type, rounding, fault) => {
  const output = (last) => ({ C: Type.of(40, -7, last) });

  it('accepts rounding errors', () => {
    expect(() => verify(output(1 + rounding), output(1), 2048)).not.toThrow();
  });

  it('names the one element that is wrong', () => {
    expect(() => verify(output(1 + fault), output(1), 2048)).toThrow(/^C\[2\] is 1\.0/);
  });

  it.each([
    [NaN, 1],
    [1, NaN],
    [NaN, NaN],
    [1, Infinity],
    [Infinity, Infinity],
  ])('rejects %d against %d', (ours, theirs) => {
    expect(() => verify(output(ours), output(theirs), 2048)).toThrow(/C\[2\]/);
  });
});

it('wants integers equal', () => {
  const index = (value) => ({ result: Int32Array.of(value) });
  expect(() => verify(index(9_000_001), index(9_000_000), 1e7)).toThrow(/result\[0\]/);
});

it('rejects outputs that are missing', () => {
  expect(() => verify({}, { C: Float32Array.of(0) }, 1)).toThrow(/C differs in length/);
  expect(() => verify({}, {}, 1)).toThrow(/no output/);
});

it.each([0, 16_381, 999_999])('finds a wrong element %i in a long output that was folded', (at) => {
  const right = Float32Array.from({ length: 1e6 }, (_, i) => Math.sin(i));
  const wrong = right.with(at, right[at] + 0.1);
  expect(() => verify({ C: fold(right) }, { C: fold(right) }, 1000)).not.toThrow();
  expect(() => verify({ C: fold(wrong) }, { C: fold(right) }, 1000)).toThrow(`C[${at % 16_381}]`);
});
