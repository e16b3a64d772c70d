import { expect, it } from 'vitest';
import { geometricMean, median, pairedRatio } from '../src/statistics.js';

it('takes the median in numeric order, of odd and even counts', () => {
  expect(median([10, 9, 100])).toBe(10);
  expect(median([4, 1, 30, 2])).toBe(3);
});

it('lets a win and a loss by the same factor cancel', () => {
  expect(geometricMean([4, 0.25])).toBeCloseTo(1, 12);
  expect(geometricMean([1, 2, 32])).toBeCloseTo(4, 12);
});

it('pairs the times of a round before taking the median', () => {
  // The ratio of the two medians would be 1.
  expect(pairedRatio([1, 2, 8], [2, 4, 1])).toEqual({ ratio: 2, lowest: 0.125, highest: 2 });
});
