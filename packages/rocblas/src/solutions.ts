// Listing the kernels that gemmEx can be told to run.
import { checkSolutionIndex, type ElementType, parameters } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { badArgument, badSize } from './argument-errors.js';
import type { GemmAlgorithm } from './arguments.js';
import { type Entry, lazily } from './call/addon.js';
import { overloadForTypes } from './call/overloads.js';
import { solutionsOf } from './call/solutions.js';
import type * as routines from './generated/routines.js';
import { type Handle, stateOf } from './handle.js';
import { kernels } from './kernels.js';

/** The arguments of a gemmEx function, without its solution index. */
type Query<F extends (...values: never[]) => void> =
  Required<Parameters<F>> extends [...infer Problem, unknown, unknown, unknown]
    ? (...values: [...Problem, algo?: GemmAlgorithm, flags?: number]) => number[]
    : never;

type TypeQuery = (
  handle: Handle,
  inputType: ElementType,
  outputType: ElementType,
  computeType: ElementType,
  flags?: number,
) => number[];

function checkFlags(caller: string, flags: unknown): void {
  if (Number.isSafeInteger(flags) && (flags as number) >= 0) return;
  throw badSize(caller, 'flags', flags, 'at least 0');
}

/** The entry of `target` under a query's name, for its errors. */
function renamed(target: string, suffix: string): Entry {
  const name = target + suffix;
  const entry = kernels.entry('gemm_ex', target);
  return { ...entry, name, overloads: entry.overloads.map((overload) => ({ ...overload, name })) };
}

/** Checks the problem as `target` does, and lists the solutions for its types. */
function listing(target: string) {
  const entry = renamed(target, 'GetSolutions');
  const check = kernels.bind(entry) as (...values: unknown[]) => void;
  const list = parameters(entry.routine, entry.form);
  const algoAt = list.findIndex(({ name }) => name === 'algo');
  return (handle: Handle, ...values: unknown[]) => {
    const problem = Array.from({ length: algoAt }, (_, index) => values[index]);
    const [algo, flags = 0] = values.slice(algoAt);
    checkFlags(entry.name, flags);
    check(handle, ...problem, algo, 0, checkSolutionIndex);
    const types = problem.filter((_, index) => list[index]?.role === 'type');
    return solutionsOf(overloadForTypes(entry, types));
  };
}

const query = (target: string): unknown => lazily(() => listing(target));

function typeQuery(target: string): TypeQuery {
  return (handle, input, output, compute, flags = 0) => {
    const entry = renamed(target, 'GetSolutionsByType');
    stateOf(entry.name, handle);
    checkFlags(entry.name, flags);
    return solutionsOf(overloadForTypes(entry, [input, input, output, output, compute]));
  };
}

/** The solution indices with which `gemmEx` can run a problem. No operand is touched. */
export const gemmExGetSolutions = query('gemmEx') as Query<typeof routines.gemmEx>;

/** The solution indices with which `gemmBatchedEx` can run a problem. No operand is touched. */
export const gemmBatchedExGetSolutions = query('gemmBatchedEx') as Query<
  typeof routines.gemmBatchedEx
>;

/** The solution indices with which `gemmStridedBatchedEx` can run a problem. No operand is touched. */
export const gemmStridedBatchedExGetSolutions = query('gemmStridedBatchedEx') as Query<
  typeof routines.gemmStridedBatchedEx
>;

/** The solution indices that `gemmEx` has for these types. */
export const gemmExGetSolutionsByType = typeQuery('gemmEx');

/** The solution indices that `gemmBatchedEx` has for these types. */
export const gemmBatchedExGetSolutionsByType = typeQuery('gemmBatchedEx');

/** The solution indices that `gemmStridedBatchedEx` has for these types. */
export const gemmStridedBatchedExGetSolutionsByType = typeQuery('gemmStridedBatchedEx');

/** A solution's input type, tile and instruction set: `f16_16x6_avx2`. */
export function gemmExGetSolutionName(handle: Handle, solutionIndex: number): string {
  const caller = 'gemmExGetSolutionName';
  stateOf(caller, handle);
  const solutions = kernels.solutions(caller);
  const found = solutions.find(({ index }) => index === solutionIndex);
  if (found) return found.name;
  const expected = `be an integer from 1 to ${solutions.length}`;
  throw badArgument(
    'invalid_value',
    caller,
    'solutionIndex',
    expected,
    interop.describe(solutionIndex),
  );
}
