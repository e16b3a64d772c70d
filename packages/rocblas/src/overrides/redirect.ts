// Sending a gemm or gemmEx call that the table lists to gemmEx, with the listed solution.
import { parameters } from '@rocjs/blas-spec';
import type { Entry, Untyped } from '../call/addon.js';
import { RocblasError } from '../errors.js';
import { kernels } from '../kernels.js';
import type { Override } from './format.js';
import type { OverrideTable } from './table.js';

type Call = (handle: unknown, ...values: unknown[]) => unknown;

/** Runs a call. `values` are the arguments after the handle. */
export type Runner = (f: Entry, call: Untyped, handle: unknown, values: unknown[]) => unknown;

const targets = { plain: 'gemmEx', batched: 'gemmBatchedEx', strided: 'gemmStridedBatchedEx' };

/** What stands in for the arguments that gemmEx has and gemm has not. */
const standIns: Record<string, string> = { D: 'C', ldd: 'ldc', strideD: 'strideC' };

const matched = [
  ...(['transA', 'transB', 'm', 'n', 'k', 'beta', 'lda', 'ldb', 'ldc', 'batchCount'] as const),
  ...(['aType', 'cType', 'computeType', 'algo', 'solutionIndex'] as const),
];

/** How the arguments of one function become those of the gemmEx of its form. */
interface Route {
  target: Call;
  /** For each of the target's arguments: where the caller has it, or -1 and what it always is. */
  sources: number[];
  constants: unknown[];
  /** Where the target takes the arguments that a row speaks of; -1 if it does not. */
  at: Record<(typeof matched)[number], number>;
  /** Where the caller has `m`. */
  mAt: number;
}

function routeOf(f: Entry): Route | null {
  if (f.routine.name !== 'gemm' && f.routine.name !== 'gemm_ex') return null;
  const entry = kernels.entry('gemm_ex', targets[f.form]);
  const given = parameters(f.routine, f.form).map((parameter) => parameter.name);
  const wanted = parameters(entry.routine, f.form);
  const names = wanted.map((parameter) => parameter.name);
  return {
    target: kernels.bind(entry) as Call,
    sources: names.map((each) => given.indexOf(given.includes(each) ? each : `${standIns[each]}`)),
    constants: wanted.map(({ role }) => (role === 'type' ? f.precision.types.T : undefined)),
    at: Object.fromEntries(matched.map((each) => [each, names.indexOf(each)])) as Route['at'],
    mAt: given.indexOf('m'),
  };
}

const routes = new Map<Entry, Route | null>();

function isLetter(value: unknown, letter: string): boolean {
  return value === letter || (typeof value === 'string' && value.toUpperCase() === letter);
}

/** The first row for the problem with the call's beta, or else the first with any. */
function rowFor(rows: readonly Override[], { at }: Route, values: unknown[]) {
  let found: Override | undefined;
  for (const row of rows) {
    const fits =
      row.n === values[at.n] &&
      row.k === values[at.k] &&
      row.lda === values[at.lda] &&
      row.ldb === values[at.ldb] &&
      row.ldc === values[at.ldc] &&
      row.batchCount === (at.batchCount < 0 ? 1 : values[at.batchCount]) &&
      row.inputType === values[at.aType] &&
      row.outputType === values[at.cType] &&
      row.computeType === values[at.computeType] &&
      isLetter(values[at.transA], row.transA) &&
      isLetter(values[at.transB], row.transB);
    if (fits && row.beta === values[at.beta]) return row;
    if (fits) found ??= row;
  }
  return found;
}

/** The target's arguments for a call that the table lists, unless it names a solution itself. */
function redirected(table: OverrideTable, route: Route, given: unknown[]): unknown[] | undefined {
  const rows = table.get(given[route.mAt]);
  if (!rows) return undefined;
  const { sources, constants, at } = route;
  const values = sources.map((from, index) => (from < 0 ? constants[index] : given[from]));
  const algo = values[at.algo] ?? 'standard';
  const index = values[at.solutionIndex] ?? 0;
  const asksForDefault =
    Number.isSafeInteger(index) &&
    (algo === 'standard' || (algo === 'solution_index' && (index as number) <= 0));
  const row = asksForDefault && rowFor(rows, route, values);
  if (!row) return undefined;
  values[at.algo] = 'solution_index';
  values[at.solutionIndex] = row.solutionIndex;
  return values;
}

/** Runs a call as it is. */
export const runUnchanged: Runner = (_f, call, handle, values) => (call as Call)(handle, ...values);

/** Runs each call with the solution that the table has for it, or else as it is. */
export function runnerWith(table: OverrideTable): Runner {
  return (f, call, handle, given) => {
    let route = routes.get(f);
    if (route === undefined) {
      route = routeOf(f);
      routes.set(f, route);
    }
    const values = route && redirected(table, route, given);
    try {
      if (route && values) return route.target(handle, ...values);
    } catch (error) {
      // A refusal has touched nothing, and the function that was called words it better.
      if (!(error instanceof RocblasError && error.argument)) throw error;
    }
    return runUnchanged(f, call, handle, given);
  };
}
