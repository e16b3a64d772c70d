import type { Library } from '../libraries.js';
import type { Problem } from './problem.js';

/** The problem's call, ready to be made any number of times. `given` has the arrays, by name. */
export function bindCall(
  library: Library,
  handle: unknown,
  problem: Problem,
  given: Record<string, unknown>,
): () => unknown {
  const run = Reflect.get(library.api, problem.name) as (...values: unknown[]) => unknown;
  const values = problem.parameters.map(
    ({ name }) => (name in given ? given : problem.values)[name],
  );
  return run.bind(undefined, handle, ...values);
}

/**
 * Has the library check the problem's flags and sizes, before anything is allocated for them.
 * Operands come last in its order of checks, so a complaint about one means that the rest passed.
 */
export function checkArguments(library: Library, handle: unknown, problem: Problem): void {
  try {
    bindCall(library, handle, problem, {})();
  } catch (error) {
    const { argument } = ((error as Error).cause ?? error) as { argument?: string };
    const blamed = problem.parameters.find(({ name }) => name === argument);
    if (blamed?.role !== 'operand') throw error;
  }
}
