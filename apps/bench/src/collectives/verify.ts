import { createHash } from 'node:crypto';
import type { OperatorOptions, World } from '@rocjs/collectives';
import * as hip from '@rocjs/hip-runtime';
import { type Problem, toHost } from './problem.js';

/** The terms of the reference that a rank computes. Past that, it checks runs of elements. */
const BUDGET = 2 ** 25;
const RUN = 64;

/** How a result compares with the reference, over all ranks. */
export interface Verdict {
  /** The largest error, as a share of its bound. Above 1 is wrong. */
  error: number;
  /** Whether another call gave the same bits. */
  repeats: boolean;
  /** Of all the ranks' results. */
  digest: string;
}

function worstError(problem: Problem, result: ArrayLike<number>): number {
  const { length, terms } = problem;
  if (result.length !== length) return Number.POSITIVE_INFINITY;
  // An odd step, so that the runs fall on every column in turn. The last element is always checked.
  const step = Math.max(RUN, Math.ceil((RUN * length * terms) / BUDGET) | 1);
  let worst = 0;
  for (let end = length; end > 0; end -= step > RUN + 1 ? step : RUN) {
    for (let i = Math.max(0, end - RUN); i < end; i++) {
      const [value, bound] = problem.expected(i);
      const error = Math.abs((result[i] as number) - value);
      if (error !== 0) worst = Math.max(worst, error / bound);
    }
  }
  return worst;
}

const sha256 = (bytes: NodeJS.ArrayBufferView) => createHash('sha256').update(bytes).digest();

/** Checks calls of one problem. A result with the bits of one that was checked is not checked again. */
export function verifierOf(world: World, problem: Problem) {
  const errors = new Map<string, number>();

  async function callOnce(options: OperatorOptions) {
    const { output } = options;
    if (output) hip.memcpy(output, new Float32Array(output.length).fill(Number.NaN));
    problem.reset?.();
    await world.barrier();
    const given = await problem.call(options);
    const result = toHost('shape' in given ? given.data : given);
    const hash = sha256(result);
    const name = hash.toString('hex');
    if (!errors.has(name)) errors.set(name, worstError(problem, result));
    return { hash, error: errors.get(name) as number };
  }

  return async (options: OperatorOptions): Promise<Verdict> => {
    const first = await callOnce(options);
    // This time the call allocates its result.
    const second = await callOnce({ ...options, output: undefined });
    const own = Float64Array.of(
      Math.max(first.error, second.error),
      first.hash.equals(second.hash) ? 0 : 1,
    );
    const [error, differs] = await world.allReduce(own, 'max');
    const digest = sha256(await world.allGather(new Uint8Array(first.hash))).toString('hex', 0, 6);
    return { error: error as number, repeats: differs === 0, digest };
  };
}
