// What a `*_get_solutions` case means.
import { bindCall, handleFor } from '../case/call.js';
import type { Case } from '../case/case.js';
import { resolveProblem } from '../case/problem.js';
import { Mismatch } from '../check/check-claim.js';
import { hostArguments } from '../data/host-operand.js';
import { makeOperands } from '../data/operands.js';
import type { Library } from '../libraries.js';
import { expectRefusal, refusalOf } from './expectation.js';
import { checkResults } from './routine-case.js';

/** Lists the solutions of a problem and verifies each. An index that is not listed is refused. */
export function checkSolutions(library: Library, input: Case): void {
  const problem = resolveProblem(library, input);
  using handle = handleFor(library, input);
  const lister = {
    ...problem,
    name: `${problem.name}GetSolutions`,
    parameters: problem.parameters.filter(({ name }) => name !== 'solutionIndex'),
  };
  const refusal = refusalOf(problem);
  if (refusal) {
    expectRefusal(library, refusal, bindCall(library, handle, lister, {}));
    return;
  }
  const operands = makeOperands(problem);
  const solutions = bindCall(library, handle, lister, hostArguments(operands))() as number[];
  if (solutions.length === 0) throw new Mismatch(`${lister.name} lists no solution`);

  const choosing = (index: number) =>
    resolveProblem(library, { ...input, algo: 1, solution_index: index });
  for (const index of solutions) {
    try {
      checkResults(library, input, choosing(index), operands);
    } catch (cause) {
      throw new Mismatch(`solution ${index}: ${(cause as Error).message}`, { cause });
    }
  }
  const unlisted = Math.max(...solutions) + 1000;
  const call = bindCall(library, handle, choosing(unlisted), hostArguments(operands));
  expectRefusal(library, { fault: 'value', because: `solution ${unlisted}` }, call);
}
