import { fromBf16, fromF8, fromF16, toBf16, toF8, toF16 } from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { failure } from './failure.js';

const ALL = Uint16Array.from({ length: 2 ** 16 }, (_, bits) => bits);

describe.each([
  ['f16', toF16, fromF16, 10, 15],
  ['bf16', toBf16, fromBf16, 7, 127],
])('%s', (_, encode, decode, fractionBits, bias) => {
  const infinity = (2 * bias + 1) << fractionBits;
  const finite = ALL.subarray(0, infinity);

  /** The definition, which at `infinity` gives the first value that overflows. */
  function magnitude(bits: number): number {
    const exponent = bits >> fractionBits;
    const fraction = (bits % 2 ** fractionBits) / 2 ** fractionBits;
    return exponent === 0 ? fraction * 2 ** (1 - bias) : (1 + fraction) * 2 ** (exponent - bias);
  }

  it('decodes every pattern', () => {
    const expected = Float32Array.from(ALL, (bits) => {
      const rest = bits & 0x7fff;
      if (rest > infinity) return Number.NaN;
      return (bits >> 15 ? -1 : 1) * (rest === infinity ? Infinity : magnitude(rest));
    });
    expect(decode(ALL).findIndex((value, i) => !Object.is(value, expected[i]))).toBe(-1);
  });

  // A double just off a tie rounds onto it as a float, so rounding twice would fail here.
  it.each([1, -1])('rounds once around every tie, with sign %i', (sign) => {
    const tie = (bits) => (magnitude(bits) + magnitude(bits + 1)) / 2;
    for (const [input, expected] of [
      [magnitude, (bits) => bits],
      [(bits) => tie(bits) * (1 - 2 ** -52), (bits) => bits],
      [tie, (bits) => bits + (bits % 2)],
      [(bits) => tie(bits) * (1 + 2 ** -52), (bits) => bits + 1],
    ]) {
      const encoded = encode(Array.from(finite, (bits) => sign * input(bits)));
      const signBit = sign < 0 ? 0x8000 : 0;
      expect(encoded.findIndex((bits, i) => bits !== (signBit | expected(i)))).toBe(-1);
    }
  });

  it('keeps NaN, and saturates to infinity and zero', () => {
    const values = decode(encode([Number.NaN, -Infinity, 1e300, -5e-324]));
    expect([...values]).toEqual([Number.NaN, -Infinity, Infinity, -0]);
  });

  it('names a bad argument', () => {
    expect(failure(() => encode(1.5))).toMatch(/values must be an array of numbers, got 1.5/);
    expect(failure(() => encode([1, '2']))).toMatch(/values\[1\] must be a number, got '2'/);
    expect(failure(() => decode(new Float32Array(1)))).toMatch(/got Float32Array\(1\)/);
  });
});

it.each([
  ['f8_e4m3_fnuz', 240, 2 ** -10, 0, Number.NaN],
  ['f8_e5m2_fnuz', 57344, 2 ** -17, 0, Number.NaN],
  ['f8_e4m3', 448, 2 ** -9, -0, Number.NaN],
  ['f8_e5m2', 57344, 2 ** -16, -0, -Infinity],
])('%s has its own range, zeros and infinity', (type, largest, least, zero, infinity) => {
  const through = (values, options) => [...fromF8(type, toF8(type, values, options))];
  const edges = [-1e9, -Infinity, Number.NaN, -least / 2, least * 0.51, least * 1.5];
  expect(through(edges)).toEqual([-largest, infinity, Number.NaN, zero, least, 2 * least]);
  expect(through([-1e9, largest], { saturate: false })).toEqual([infinity, largest]);
  const values = fromF8(
    type,
    new Uint8Array(256).map((_, code) => code),
  );
  expect(through(values)).toEqual([...values]);
});

it('the f8 conversions name what is wrong with their arguments', () => {
  expect(() => toF8('f16', [1])).toThrow(/^toF8: type must be one of 'f8_e4m3_fnuz'/);
  expect(() => toF8('f8_e4m3', [1], { saturate: 0 })).toThrow(/options.saturate must be a boolean/);
  expect(() => fromF8('f8_e4m3', new Uint16Array(1))).toThrow(/bits must be a Uint8Array/);
});
