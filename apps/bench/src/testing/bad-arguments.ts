// What a `*_bad_arg` case means: a small valid call, spoiled in every way that the table knows of.
import {
  boundOf,
  clientField,
  evaluate,
  extent,
  flagKinds,
  type Parameter,
  typeFieldsOf,
} from '@rocjs/blas-spec';
import { bindCall } from '../case/call.js';
import type { Case } from '../case/case.js';
import { clientFunctions, type Problem, resolveProblem } from '../case/problem.js';
import { Mismatch } from '../check/check-claim.js';
import { verify } from '../check/verify.js';
import { type HostOperand, hostArguments } from '../data/host-operand.js';
import { makeOperands } from '../data/operands.js';
import type { Fault, Library } from '../libraries.js';
import { expectRefusal, expectSuccess, isEmpty, refusalOf } from './expectation.js';
import { checkProblem, nullPointers } from './routine-case.js';

const validFields = { M: 6, N: 6, K: 3, KL: 2, KU: 1, batch_count: 2, alpha: 2, beta: 3 };

/** A valid case of the same function and types. The file's sizes play no part, as upstream. */
export function validCase(library: Library, input: Case): Case {
  const routine = clientFunctions(library).get(input.function)?.routine;
  const typeFields = routine ? typeFieldsOf(routine).map(([field]) => field) : [];
  const kept = ['precision', 'a_type', 'compute_type', 'with_flags', ...typeFields];
  const types = Object.fromEntries(kept.map((field) => [field, input[field]]));
  return { ...types, ...validFields, function: input.function, outofplace: true };
}

/** The values of a flag or an integer that may be invalid or empty. The table tells which are. */
function doubtfulValues({ routine, values }: Problem, parameter: Parameter): (string | number)[] {
  if (parameter.role === 'flag') return ['?', ...flagKinds[parameter.kind].values];
  if (parameter.role === 'size' || parameter.role === 'batchCount') return [-1, 0];
  const bound = boundOf(routine, parameter);
  if (!bound) return [];
  return [bound === 'nonzero' ? 0 : evaluate(bound.least, values) - 1];
}

/** Each call here must be refused, and leave its operands as they were. */
function checkRefusals(library: Library, problem: Problem): void {
  const before = makeOperands(problem);
  const operands = before.map((operand) => operand.clone());
  const arrays = hostArguments(operands);
  using handle = library.api.createHandle();
  const refuses = (fault: Fault, because: string, changes: object, used: unknown = handle) => {
    const call = bindCall(library, used, problem, { ...arrays, ...changes });
    expectRefusal(library, { fault, because }, call);
    const changed = operands.find((operand, i) => !operand.equals(before[i] as HostOperand));
    if (changed) throw new Mismatch(`${changed.spec.name} was changed in spite of ${because}`);
  };

  refuses('handle', 'a null handle', {}, null);
  for (const parameter of problem.parameters) {
    const { name, role } = parameter;
    const needed =
      role === 'operand' &&
      !evaluate(parameter.unusedIf ?? '0', { ...problem.values, [name]: null });
    if (role === 'scalar' || needed) {
      refuses('pointer', `${name} = null`, { [name]: null });
    }
    if (role === 'type') refuses('enum', `${name} = '?'`, { [name]: '?' });
    for (const value of doubtfulValues(problem, parameter)) {
      const refusal = refusalOf({ ...problem, values: { ...problem.values, [name]: value } });
      if (refusal) refuses(refusal.fault, `${name} = ${value}`, { [name]: value });
    }
  }
}

/** The call must succeed, and be right, with null for every operand that it has no use for. */
function checkWithoutUnused(library: Library, problem: Problem, because: string): void {
  const { routine, values } = problem;
  const before = makeOperands(problem);
  const after = before.map((operand) => operand.clone());
  const arrays = isEmpty(problem) ? nullPointers(problem) : hostArguments(after);
  const unchanged = routine.unchangedIf ?? '0';
  for (const { spec } of before) {
    const unused = `(${unchanged}) || (${spec.unusedIf ?? '0'}) || (${extent(spec)}) === 0`;
    if (evaluate(unused, values)) arrays[spec.name] = null;
  }
  using handle = library.api.createHandle();
  expectSuccess(`${because} with null pointers`, bindCall(library, handle, problem, arrays));
  verify(problem, before, after);
}

/** Tries each null, bad enum, bad size and quick return of a function. */
export function checkBadArguments(library: Library, input: Case): void {
  const valid = validCase(library, input);
  const problem = resolveProblem(library, valid);
  checkProblem(library, valid, problem);
  if (problem.unsupported) return;
  checkRefusals(library, problem);

  const zeroed = problem.parameters
    .filter(({ role }) => role === 'size' || role === 'batchCount' || role === 'scalar')
    .map((parameter) => ({ [clientField(parameter)]: 0 }));
  for (const change of zeroed.flatMap((zero) => [zero, { beta: 1, ...zero }])) {
    const quick = resolveProblem(library, { ...valid, ...change });
    if (!refusalOf(quick)) checkWithoutUnused(library, quick, JSON.stringify(change));
  }
}
