import { evaluate, typeOf } from '@rocjs/blas-spec';
import { gemmFlags } from '../case/dialects.js';
import type { Problem } from '../case/problem.js';
import { formats, rounded } from '../data/formats.js';
import { type HostOperand, matricesOf } from '../data/host-operand.js';
import { referenceFor } from '../reference/index.js';
import { checkClaim, Mismatch } from './check-claim.js';
import type { Rounding } from './claim.js';

/** Types narrower than f32 are only stored: every kernel computes them in f32. */
function roundingOf({ precision }: Problem, outputs: HostOperand[]): Rounding {
  const coarsest = Math.max(
    ...Object.values(precision.types).map((type) => formats[type].roundoff),
  );
  const stored = outputs.map(({ type }) => formats[type]).sort((a, b) => b.roundoff - a.roundoff);
  return {
    arithmetic: Math.min(coarsest, formats.f32.roundoff),
    storage: stored[0] ?? formats.f64,
  };
}

/** The problem's values, with each scalar as its own type holds it. */
function valuesAsPassed({ routine, precision, values }: Problem): Problem['values'] {
  const passed = { ...values };
  for (const scalar of routine.arguments.filter((argument) => argument.role === 'scalar')) {
    const round = (part: unknown) => rounded(typeOf(precision, scalar), part as number);
    const value = values[scalar.name];
    passed[scalar.name] = Array.isArray(value) ? [round(value[0]), round(value[1])] : round(value);
  }
  return passed;
}

/**
 * Checks what a call left in its operands: the results against the reference, and that nothing else
 * changed. Throws a `Mismatch`, or returns the largest relative error.
 */
export function verify(problem: Problem, before: HostOperand[], after: HostOperand[]): number {
  const { emptyIf = '0', unchangedIf = '0' } = problem.routine;
  const onlyChecks =
    problem.routine.hasSolutions && Number(problem.values.flags) & gemmFlags.check_solution_index;
  const quickReturn = onlyChecks || evaluate(`(${emptyIf}) || (${unchangedIf})`, problem.values);
  const outputs = quickReturn ? [] : after.filter(({ spec }) => spec.access !== 'read');
  for (const [index, operand] of after.entries()) {
    const stray = operand.strayChange(before[index] as HostOperand, outputs.includes(operand));
    if (stray) throw new Mismatch(stray);
  }
  if (quickReturn) return 0;

  const rounding = roundingOf(problem, outputs);
  const values = valuesAsPassed(problem);
  const { claims } = referenceFor(problem.routine);
  let worst = 0;
  for (let member = 0; member < problem.batchCount; member++) {
    const inputs = { ...values, ...matricesOf(before, member, 'input') };
    for (const claim of claims(inputs, matricesOf(outputs, member, 'output'))) {
      const name = problem.form === 'plain' ? claim.name : `${claim.name}[${member}]`;
      worst = Math.max(worst, checkClaim({ ...claim, name }, rounding));
    }
  }
  return worst;
}
