// What the routine table says of a call before it runs, and the check that the library agrees.
import { boundOf, evaluate, flagValues, isComplex, type Parameter } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import type { Problem } from '../case/problem.js';
import { Mismatch } from '../check/check-claim.js';
import type { Fault, Library } from '../libraries.js';

/** A fault, and what makes it one. */
export interface Refusal {
  fault: Fault;
  because: string;
}

type Refused = Error & { status?: string; cause?: Refused };

function breaksBound({ routine, values }: Problem, parameter: Parameter): boolean {
  const bound = boundOf(routine, parameter);
  const value = Number(values[parameter.name]);
  return bound === 'nonzero' ? value === 0 : !!bound && value < evaluate(bound.least, values);
}

/** Whether the sizes leave nothing to do, so that no scalar or operand is looked at. */
export function isEmpty({ routine, batchCount, values }: Problem): boolean {
  return batchCount <= 0 || evaluate(routine.emptyIf ?? '0', values) === 1;
}

/** The first fault of a problem in the order of checks, if it has one. */
export function refusalOf(problem: Problem): Refusal | undefined {
  const { routine, parameters, precision, values, shared } = problem;
  const blame = (fault: Fault, name: string) => ({ fault, because: `${name} = ${values[name]}` });

  for (const flag of parameters) {
    if (flag.role !== 'flag') continue;
    const allowed = flagValues(flag, isComplex(precision));
    if (!allowed.includes(String(values[flag.name]))) return blame('enum', flag.name);
  }
  const outOfBounds = parameters.find((parameter) => breaksBound(problem, parameter));
  if (outOfBounds) return blame('size', outOfBounds.name);

  for (const { holds, status, argument } of routine.requires ?? []) {
    const arrays = shared ? { [shared.owner.name]: shared, [shared.guest.name]: shared } : {};
    const same = (a: unknown, b: unknown) => a !== undefined && a === b;
    if (evaluate(holds, { ...values, ...arrays, same })) continue;
    return blame(status === 'invalid_size' ? 'size' : 'value', argument);
  }

  if (!problem.unsupported || isEmpty(problem)) return undefined;
  const known: readonly unknown[] = interop.elementTypes;
  const unknown = parameters.find((p) => p.role === 'type' && !known.includes(values[p.name]));
  return unknown ? blame('enum', unknown.name) : { fault: 'types', because: 'these types' };
}

/** Throws a `Mismatch` unless `call` throws the status `expected`, for a reason that `fits`. */
export function expectStatus(
  expected: string,
  because: string,
  call: () => unknown,
  fits = (_error: Refused) => true,
): void {
  let got = 'success';
  try {
    call();
  } catch (error) {
    const { status, message } = error as Refused;
    if (status === expected && fits(error as Refused)) return;
    got = `${status} (${message})`;
  }
  throw new Mismatch(`expected ${expected} for ${because}, got ${got}`);
}

/** Throws a `Mismatch` unless `call` throws the library's status for the fault. */
export function expectRefusal(library: Library, { fault, because }: Refusal, call: () => unknown) {
  // hipblas has one status for a bad size and for the null pointers that are passed with it.
  const fits = ({ cause }: Refused) => fault === 'pointer' || cause?.status !== 'invalid_pointer';
  expectStatus(library.statuses[fault], because, call, fits);
}

/** Throws a `Mismatch` if `call` throws. */
export function expectSuccess(because: string, call: () => unknown): void {
  try {
    call();
  } catch (cause) {
    throw new Mismatch(`expected success for ${because}, got: ${(cause as Error).message}`);
  }
}
