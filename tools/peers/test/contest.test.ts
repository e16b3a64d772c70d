import { expect, it } from 'vitest';
import { contest } from '../src/contest.js';
import { resolve } from '../src/problem.js';

const problem = resolve({ routine: 'gemm', precision: 's', values: { m: 1, n: 1, k: 1 } });

/** A library whose ways of calling give `products`. */
function entrant(name, products, seconds, turns = []) {
  const outputs = products?.map((product) => ({ C: Float32Array.of(product) }));
  const ask = async (request) => {
    if (request === 'prepare') return undefined;
    if (request === 'tryCalls')
      return outputs && { kernel: 'k', seconds, isTurn: seconds > 9, outputs };
    turns.push(name);
    return seconds;
  };
  return { library: { name }, ask };
}

const heat = (threads, ours, ...peers) => ({ setting: { threads }, ours, peers });

it('alternates who goes first, and leaves out a peer that lacks the routine', async () => {
  const turns = [];
  const peers = [entrant('b', [5], 3, turns), entrant('c', null, 1, turns)];
  const b = { kernel: 'k', seconds: 3, ratio: 1.5, lowest: 1.5, highest: 1.5 };
  expect(await contest(problem, [heat(1, entrant('a', [5], 2, turns), ...peers)], 3)).toEqual([
    { threads: 1, rounds: 3, seconds: 2, peers: { b } },
  ]);
  expect(turns.join('')).toBe('abbaab');
});

it('pairs our turns on two threads with ours on one', async () => {
  const turns = [];
  const heats = [heat(1, entrant('a', [5], 3, turns)), heat(2, entrant('A', [5], 2, turns))];
  const outcomes = await contest(problem, heats, 2);
  expect(outcomes.map(({ scaling }) => scaling)).toEqual([undefined, 1.5]);
  expect(turns.join('')).toBe('aAAa');
});

it('counts a long first call as the first turn', async () => {
  const turns = [];
  await contest(problem, [heat(1, entrant('a', [5], 2, turns), entrant('b', [5], 10, turns))], 2);
  expect(turns.join('')).toBe('aba');
});

it("gives no time if any of a peer's ways disagrees", async () => {
  const turns = [];
  await expect(
    contest(problem, [heat(1, entrant('a', [6], 1, turns), entrant('b', [6, 5], 1))], 3),
  ).rejects.toThrow("sgemm NN 1x1x1 disagrees with b: C[0] is 6, and the peer's is 5");
  expect(turns).toEqual([]);
});
