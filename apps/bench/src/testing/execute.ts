import { elementTypes, geometry, typeOf } from '@rocjs/blas-spec';
import type { Case } from '../case/case.js';
import { resolveProblem } from '../case/problem.js';
import { footprint } from '../data/host-operand.js';
import { distinctOperands } from '../data/operands.js';
import type { Library } from '../libraries.js';
import { auxiliaryChecks } from './auxiliary.js';
import { checkBadArguments } from './bad-arguments.js';
import { isEmpty, refusalOf } from './expectation.js';
import { checkProblem } from './routine-case.js';
import { checkSolutions } from './solutions.js';

/** The checks that a suffix of a routine's name asks for. */
const variants = { _bad_arg: checkBadArguments, _get_solutions: checkSolutions };

/** A case with its function's suffix taken off, and the check that the suffix asks for. */
export function splitVariant(input: Case): [Case, typeof checkSolutions | undefined] {
  for (const [suffix, check] of Object.entries(variants)) {
    if (!input.function.endsWith(suffix)) continue;
    return [{ ...input, function: input.function.slice(0, -suffix.length) }, check];
  }
  return [input, undefined];
}

/** Whether a case is one call of a routine, and so can be timed. */
export function isRoutineCall(input: Case): boolean {
  return !auxiliaryChecks.has(input.function) && !splitVariant(input)[1];
}

/** Runs a case. Throws if the library does not do what the case means. */
export function executeCase(library: Library, input: Case): void {
  const [plain, variant] = splitVariant(input);
  const check = auxiliaryChecks.get(input.function) ?? variant;
  if (check) check(library, plain);
  else checkProblem(library, input, resolveProblem(library, input));
}

/** Each operand's input, two results, device copy and a scratch copy. */
const storedCopies = 5;
/** One member as doubles: input, transpose or result, and the check's own columns. */
const denseCopies = 3;

/** About how much memory a case takes. 0 for one that will fail, or be refused, without any. */
export function bytesNeeded(library: Library, input: Case): number {
  try {
    const problem = resolveProblem(library, input);
    if (refusalOf(problem) || isEmpty(problem)) return 0;
    let total = 0;
    for (const operand of distinctOperands(problem)) {
      const { bytes, complex } = elementTypes[typeOf(problem.precision, operand)];
      const { rows, columns } = geometry(operand, problem.values);
      total += storedCopies * bytes * footprint(problem, operand).whole;
      total += denseCopies * (complex ? 16 : 8) * rows * Math.max(2, columns);
    }
    return total;
  } catch {
    return 0;
  }
}
