// Choosing a GEMM kernel by its index.
import { badArgument } from '../argument-errors.js';
import type { Entry } from './addon.js';

/** The indices of the kernels for an overload's types. */
export function solutionsOf(f: Entry): number[] {
  return f.addon
    .solutions(f.name)
    .filter(({ inputType }) => inputType === f.precision.types.In)
    .map(({ index }) => index);
}

/** Throws if the call names a solution that cannot run it. */
export function checkSolution(f: Entry, algo: string, index: number): void {
  const { In } = f.precision.types;
  if (algo === 'solution_index' && index > 0 && !solutionsOf(f).includes(index)) {
    const expected = `be 0 or a solution for ${In} on this CPU (${solutionsOf(f).join(', ')})`;
    throw badArgument('invalid_value', f.name, 'solutionIndex', expected, `${index}`);
  }
}
