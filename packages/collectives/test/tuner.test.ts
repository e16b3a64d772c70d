import { expect, it } from 'vitest';
import { Tuner } from '../src/tuner.js';

/** Runs calls that take the given time on each of two ranks, and lists their schedules. */
function play(timesOf) {
  const tuner = new Tuner();
  return Array.from({ length: 40 }, (_, call) => {
    const { schedule } = tuner.choose('problem');
    tuner.conclude(timesOf(schedule, call));
    return schedule;
  });
}

it.each([
  ['fused', { bulk: [10, 10], chunked: [9, 9], fused: [6, 6] }],
  ['chunked', { bulk: [10, 10], chunked: [7, 7], fused: [8, 8] }],
  ['bulk', { bulk: [10, 10], chunked: [9.8, 9.8], fused: [9.7, 9.7] }],
  ['bulk', { bulk: [10, 10], chunked: [1, 11], fused: [12, 1] }],
])('settles on %s for %j', (expected, times) => {
  expect(new Set(play((schedule) => times[schedule]).slice(21))).toEqual(new Set([expected]));
});

it('gives a far slower schedule one trial', () => {
  const calls = play((schedule) => [schedule === 'bulk' ? 1 : 3]);
  expect(calls.filter((schedule) => schedule !== 'bulk')).toEqual(['fused', 'chunked']);
});

it('is not misled by a slow first call or one lucky trial', () => {
  const calls = play((schedule, call) => [[100, 1][call] ?? (schedule === 'bulk' ? 10 : 11)]);
  expect(calls.at(-1)).toBe('bulk');
});
