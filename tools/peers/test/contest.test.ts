import { expect, it } from 'vitest';
import { contest } from '../src/contest.js';
import { resolve } from '../src/problem.js';

const problem = resolve({ routine: 'gemm', precision: 's', values: { m: 1, n: 1, k: 1 } });

function entrant(name, product, seconds, turns = []) {
  const ask = async (request) => {
    if (request === 'prepare') return product && { C: Float32Array.of(product) };
    turns.push(name);
    return seconds;
  };
  return { name, ask };
}

it('alternates who goes first, and leaves out a peer that lacks the routine', async () => {
  const turns = [];
  const peers = [entrant('b', 5, 3, turns), entrant('c', null, 1, turns)];
  expect(await contest(problem, entrant('a', 5, 2, turns), peers, 3)).toEqual({
    seconds: 2,
    peers: { b: { seconds: 3, ratio: 1.5, lowest: 1.5, highest: 1.5 } },
  });
  expect(turns.join('')).toBe('abbaab');
});

it('gives a wrong result no time', async () => {
  const turns = [];
  await expect(
    contest(problem, entrant('a', 6, 1, turns), [entrant('b', 5, 1)], 3),
  ).rejects.toThrow("sgemm NN 1x1x1 disagrees with b: C[0] is 6, and the peer's is 5");
  expect(turns).toEqual([]);
});
