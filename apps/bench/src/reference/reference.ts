import type { Claim } from '../check/claim.js';
import type { Matrix } from '../check/matrix.js';
import type { Random } from '../data/random.js';

/**
 * What a routine must compute, as plain matrix algebra in doubles. It shares nothing with the
 * kernels. `Inputs` has the routine's arguments by name, each operand as the `Matrix` it stands for.
 */
export interface Reference<Inputs = Record<string, unknown>, Output extends string = string> {
  /** Edits the random inputs in place, where not any will do: a solve needs a regular matrix. */
  prepare?(inputs: Inputs, random: Random): void;
  /** What must hold of the outputs after the call, given the arguments before it. */
  claims(inputs: Inputs, outputs: Record<Output, Matrix>): Claim[];
}
