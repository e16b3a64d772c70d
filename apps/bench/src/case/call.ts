import { exported, type Library } from '../libraries.js';
import type { Case } from './case.js';
import type { Problem } from './problem.js';

/** A handle with the modes that a case asks for. */
export function handleFor(library: Library, input: Case): Disposable {
  const handle = library.api.createHandle();
  if (input.atomics_not_allowed || input.atomics_mode === 'atomics_not_allowed') {
    exported(library, 'setAtomicsMode')(handle, 'not_allowed');
  }
  if (input.math_mode === 1) exported(library, 'setMathMode')(handle, 'xf32_xdl_math_op');
  return handle;
}

/** The problem's call, ready to be made any number of times. `given` has the arrays, by name. */
export function bindCall(
  library: Library,
  handle: unknown,
  problem: Problem,
  given: Record<string, unknown>,
): () => unknown {
  const run = exported(library, problem.name);
  const values = problem.parameters.map((parameter) => {
    const { name } = parameter;
    return 'absent' in parameter ? null : (name in given ? given : problem.values)[name];
  });
  return run.bind(undefined, handle, ...values);
}
