import { allocate, type Numbers, type Operands } from './operands.js';
import type { Problem } from './problem.js';

/** What a call wrote and returned, by name. */
export type Outputs = Record<string, Numbers>;

/** A prime, so that no leading dimension keeps step with it. */
const foldLength = 16381;

/**
 * A copy of a short array. A long one is cut into pieces, which are added: every element still counts,
 * and little has to travel between the processes.
 */
export function fold(array: Numbers): Numbers {
  const folded = array.slice(0, foldLength);
  if (array.length <= foldLength) return folded;
  const sums = new Float64Array(foldLength);
  for (let start = 0; start < array.length; start += foldLength) {
    const length = Math.min(foldLength, array.length - start);
    for (let i = 0; i < length; i++) sums[i] = (sums[i] as number) + (array[start + i] as number);
  }
  folded.set(sums);
  return folded;
}

/** Copies what a call has produced. A complex result may be `[re, im]` or `{ re, im }`. */
export function outputsOf(problem: Problem, operands: Operands, returned: unknown): Outputs {
  const outputs: Outputs = {};
  for (const { name, access } of problem.operands) {
    if (access !== 'read') outputs[name] = fold(operands[name] as Numbers);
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
