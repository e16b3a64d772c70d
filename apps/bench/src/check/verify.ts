import { typeOf } from '@rocjs/blas-spec';
import type { Problem } from '../case/problem.js';
import { formats } from '../data/formats.js';
import type { HostOperand } from '../data/host-operand.js';
import { referenceFor } from '../reference/index.js';
import { checkClaim, Mismatch } from './check-claim.js';

/**
 * Checks what a call left in its operands: the results against the reference, and that nothing else
 * changed. Throws a `Mismatch`, or returns the largest relative error.
 */
export function verify(problem: Problem, before: HostOperand[], after: HostOperand[]): number {
  after.forEach((operand, index) => {
    const stray = operand.strayChange(before[index] as HostOperand);
    if (stray) throw new Mismatch(stray);
  });

  const outputs = after.filter((operand) => operand.spec.access !== 'read');
  const { roundoff } = formats[typeOf(problem.precision, { type: 'T' })];
  const rounding = { arithmetic: roundoff, storage: roundoff };
  const { claims } = referenceFor(problem.routine);
  let worst = 0;
  for (let member = 0; member < problem.batchCount; member++) {
    const read = (operands: HostOperand[]) =>
      Object.fromEntries(operands.map((operand) => [operand.spec.name, operand.read(member)]));
    for (const claim of claims({ ...problem.values, ...read(before) }, read(outputs))) {
      const name = problem.form === 'plain' ? claim.name : `${claim.name}[${member}]`;
      worst = Math.max(worst, checkClaim({ ...claim, name }, rounding));
    }
  }
  return worst;
}
