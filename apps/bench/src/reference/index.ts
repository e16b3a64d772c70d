import type { Routine } from '@rocjs/blas-spec';
import * as gemmEx from './gemm-ex.js';
import * as level1 from './level1.js';
import { level2 } from './level2.js';
import * as level3 from './level3.js';
import type { Reference } from './reference.js';
import * as solvers from './solvers.js';

const references: Record<string, unknown> = {
  ...level1,
  ...level2,
  ...level3,
  ...gemmEx,
  ...solvers,
};

/** The reference that has the name of a routine, or else of its kernel. */
export function referenceFor(routine: Routine): Reference {
  const reference = references[routine.name] ?? references[routine.kernel ?? ''];
  if (!reference) throw new Error(`${routine.name} has no reference to check it against`);
  return reference as Reference;
}
