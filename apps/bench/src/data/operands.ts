import { operandsOf } from '@rocjs/blas-spec';
import type { Problem } from '../case/problem.js';
import { HostOperand } from './host-operand.js';
import { initializations } from './initializations.js';
import { seededRandom } from './random.js';

/** The operands of a problem, the same on every run. One that must not be read stays NaN. */
export function makeOperands(problem: Problem): HostOperand[] {
  const source = initializations[problem.initialization];
  if (!source) throw new Error(`there is no initialization '${problem.initialization}'`);
  return operandsOf(problem.routine).map((spec, index) => {
    const operand = new HostOperand(problem, spec);
    if (operand.isRead) operand.fill(source(seededRandom(index)));
    return operand;
  });
}
