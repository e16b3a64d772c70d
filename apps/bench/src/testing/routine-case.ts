// What an ordinary case means.
import { operandsOf } from '@rocjs/blas-spec';
import { bindCall, handleFor } from '../case/call.js';
import type { Case } from '../case/case.js';
import { repeatsBitForBit } from '../case/platform.js';
import type { Problem } from '../case/problem.js';
import { Mismatch } from '../check/check-claim.js';
import { verify } from '../check/verify.js';
import type { HostOperand } from '../data/host-operand.js';
import { makeOperands } from '../data/operands.js';
import type { Library } from '../libraries.js';
import { expectRefusal, expectSuccess, isEmpty, refusalOf } from './expectation.js';
import { runOnDevice, runOnHost } from './pointer-modes.js';

/** `null` for each of the problem's scalars and operands. */
export function nullPointers({ routine }: Problem): Record<string, unknown> {
  const pointers = [
    ...operandsOf(routine),
    ...routine.arguments.filter((a) => a.role === 'scalar'),
  ];
  return Object.fromEntries(pointers.map(({ name }) => [name, null]));
}

/** The runs that a case asks for: one in each pointer mode, or two in one to see it repeat. */
function runsOf(input: Case) {
  const host = { run: runOnHost, where: 'on TypedArrays' };
  const device = { run: runOnDevice, where: 'on device arrays' };
  if (input.pointer_mode_device !== false && input.pointer_mode_host !== false) {
    return [host, device];
  }
  const only = input.pointer_mode_host === false ? device : host;
  return input.repeatability_check ? [only, only] : [only];
}

/**
 * Runs a valid problem. The first result must agree with the reference, and the second with the
 * first, bit for bit; on a GPU, with the reference too. Returns the largest relative error.
 */
export function checkResults(
  library: Library,
  input: Case,
  problem: Problem,
  operands = makeOperands(problem),
): number {
  let first: HostOperand[] | undefined;
  let error = 0;
  for (const { run, where } of runsOf(input)) {
    const results = run(library, input, problem, operands);
    if (!first) {
      error = verify(problem, operands, results);
      first = results;
      continue;
    }
    if (!repeatsBitForBit()) {
      verify(problem, operands, results);
      continue;
    }
    const differing = first.find(
      (operand, index) => !operand.equals(results[index] as HostOperand),
    );
    if (!differing) continue;
    let detail = 'though both are within rounding of the reference';
    try {
      verify(problem, operands, results);
    } catch (wrong) {
      detail = `and is wrong: ${(wrong as Error).message}`;
    }
    throw new Mismatch(`${differing.spec.name} ${where} differs from the first run's, ${detail}`);
  }
  return error;
}

/** An invalid problem must be refused and an empty one accepted, both with no pointer looked at. */
export function checkProblem(library: Library, input: Case, problem: Problem): void {
  const refusal = refusalOf(problem);
  if (!refusal && !isEmpty(problem)) {
    checkResults(library, input, problem);
    return;
  }
  const pointers = nullPointers(problem);
  if (problem.shared && refusal) {
    // Some requirements hold only of operands that are the same array.
    const { owner, guest } = problem.shared;
    const array = new Uint8Array(1);
    pointers[owner.name] = pointers[guest.name] = problem.form === 'batched' ? [array] : array;
  }
  using handle = handleFor(library, input);
  const call = bindCall(library, handle, problem, pointers);
  if (refusal) expectRefusal(library, refusal, call);
  else expectSuccess('an empty problem with null pointers', call);
}
