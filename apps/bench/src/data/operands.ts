import { type Operand, operandsOf } from '@rocjs/blas-spec';
import type { Problem } from '../case/problem.js';
import type { Matrix } from '../check/matrix.js';
import { referenceFor } from '../reference/index.js';
import { HostOperand, matricesOf } from './host-operand.js';
import { seededRandom } from './random.js';

/** The operands that need an array of their own: in place, an output serves for its input too. */
export function distinctOperands({ routine, shared }: Problem): Operand[] {
  return operandsOf(routine).filter((operand) => operand !== shared?.guest);
}

/** The operands of a problem, the same on every run. One that must not be read stays NaN. */
export function makeOperands(problem: Problem): HostOperand[] {
  const operands = distinctOperands(problem).map((spec) => new HostOperand(problem, spec));
  const inputs = operands.filter((operand) => operand.isRead);
  for (const [index, input] of inputs.entries()) input.fill(index);

  const { prepare } = referenceFor(problem.routine);
  for (let member = 0; prepare && member < problem.batchCount; member++) {
    const matrices = matricesOf(operands, member, 'input');
    prepare({ ...problem.values, ...matrices }, seededRandom(member));
    for (const input of inputs) input.write(member, matrices[input.spec.name] as Matrix);
  }
  return operands;
}
