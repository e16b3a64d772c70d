import { allocate, type Numbers, type Operands } from './operands.js';
import type { Problem } from './problem.js';

/** What a call wrote and returned, by name. */
export type Outputs = Record<string, Numbers>;

/** Copies what a call has produced. A complex result may be `[re, im]` or `{ re, im }`. */
export function outputsOf(problem: Problem, operands: Operands, returned: unknown): Outputs {
  const outputs: Outputs = {};
  for (const { name, access } of problem.operands) {
    if (access !== 'read') outputs[name] = (operands[name] as Numbers).slice();
  }
  if (problem.returns) {
    outputs.result = allocate(problem.returns, 1);
    outputs.result.set(returned instanceof Object ? Object.values(returned) : [Number(returned)]);
  }
  return outputs;
}

function epsilonOf(array: Numbers): number {
  if (array instanceof Float64Array) return 2 ** -52;
  return array instanceof Float32Array ? 2 ** -23 : 0;
}

/**
 * Throws unless two libraries agree on every element. Rounding errors of a sum of `longestSize`
 * random terms grow as its square root; integers must be equal, and nothing may be NaN or infinite.
 */
export function verify(
  ours: Outputs,
  theirs: Outputs,
  longestSize: number,
  illConditioned = false,
): void {
  if (Object.keys(theirs).length === 0) throw new Error('there is no output to compare');
  for (const [name, expected] of Object.entries(theirs)) {
    const actual = ours[name];
    if (actual?.length !== expected.length) throw new Error(`${name} differs in length`);
    let scale = 1;
    for (let i = 0; i < expected.length; i++) {
      const magnitude = Math.abs(expected[i] as number);
      if (magnitude > scale && Number.isFinite(magnitude)) scale = magnitude;
    }
    if (illConditioned) scale *= longestSize;
    const tolerance = 8 * epsilonOf(expected) * Math.sqrt(longestSize) * scale;
    for (let i = 0; i < expected.length; i++) {
      if (!(Math.abs((actual[i] as number) - (expected[i] as number)) <= tolerance)) {
        throw new Error(`${name}[${i}] is ${actual[i]}, and the peer's is ${expected[i]}`);
      }
    }
  }
}
