// The functions whose hipBLAS signature is not that of rocBLAS or rocSOLVER.
import {
  type BlasFunction,
  functionsOf,
  hipblasOwnRoutines,
  parameters,
  resultOf,
  routines,
  solverRoutines,
} from '@rocjs/blas-spec';
import { RocblasError } from '@rocjs/rocblas';
import { withArgumentInfo } from '../argument-info.js';
import type { Backend, BackendFunction } from '../backend.js';
import { elementTypeOfCompute } from '../compute-types.js';

/** Gives a call's argument by its name. */
type Lookup = (name: string) => unknown;

/** An argument's position, a function of the arguments, or nothing if hipBLAS has no such argument. */
type Source = number | ((given: Lookup) => unknown) | undefined;

interface Adapter {
  /** The routine that does the work. */
  target(given: Lookup, f: BlasFunction): string;
  /** The target's parameters that get an argument of another name. */
  renamed?: Record<string, string>;
  /** The target's parameters that get something else. */
  computed?: Record<string, (given: Lookup) => unknown>;
}

const packedPivots = {
  strideP: (given: Lookup) => (given('strideP') === undefined ? given('n') : given('strideP')),
};

const adapters: Record<string, Adapter> = {
  gemm_ex: {
    target: () => 'gemm_ex',
    renamed: { D: 'C', dType: 'cType', ldd: 'ldc', strideD: 'strideC' },
    computed: {
      computeType: (given) => elementTypeOfCompute(given('computeType'), given('cType')),
      algo: (given) => (given('algo') === 'default' ? 'standard' : given('algo')),
    },
  },
  getrf: {
    target: (given) => (given('ipiv') === null ? 'getrf_npvt' : 'getrf'),
    renamed: { m: 'n' },
    computed: packedPivots,
  },
  getrs: { target: () => 'getrs', computed: packedPivots },
  getri: {
    target: (given) => (given('ipiv') === null ? 'getri_npvt_outofplace' : 'getri_outofplace'),
    computed: packedPivots,
  },
  geqrf: { target: (_, { form }) => (form === 'batched' ? 'geqrf_ptr' : 'geqrf') },
  gels: { target: () => 'gels', renamed: { info: 'deviceInfo' } },
};

/** The function of another routine that has the same form and types as `f`. */
function counterpart(f: BlasFunction, routineName: string): BlasFunction {
  const found = [...routines, ...solverRoutines]
    .filter(({ name }) => name === routineName)
    .flatMap(functionsOf)
    .find(
      ({ form, precisions }) =>
        form === f.form && precisions[0].types.T === f.precisions[0].types.T,
    );
  if (!found) throw new Error(`${f.name} has no counterpart in ${routineName}`);
  return found;
}

/** The target's error, in the names that the caller used. */
function reworded(error: unknown, name: string, renamed: Record<string, string>): unknown {
  if (!(error instanceof RocblasError)) return error;
  const { status, choices, cause } = error;
  const argument = renamed[error.argument ?? ''] ?? error.argument;
  const message = error.message.replace(/^\w+:/, `${name}:`).replace(/\b\w+\b/g, (word) => {
    return Object.hasOwn(renamed, word) ? (renamed[word] as string) : word;
  });
  return new RocblasError(status, message, { argument, choices, cause });
}

function adapt(f: BlasFunction, lookUp: Backend['lookUp']): BackendFunction {
  const { target, renamed = {}, computed } = adapters[f.routine.name] as Adapter;
  const list = parameters(f.routine, f.form);
  const positions = new Map(list.map(({ name }, index) => [name, index]));
  /** For each target: its function, and where each of its arguments comes from. */
  const plans = new Map<string, { run: BackendFunction; sources: Source[] }>();

  const call: BackendFunction = (handle, ...values) => {
    const given: Lookup = (name) => values[positions.get(name) ?? values.length];
    const routine = target(given, f);
    let plan = plans.get(routine);
    if (!plan) {
      const other = counterpart(f, routine);
      const sources = parameters(other.routine, f.form).map(
        ({ name }) => computed?.[name] ?? positions.get(renamed[name] ?? name),
      );
      plan = { run: lookUp(other.name) as BackendFunction, sources };
      plans.set(routine, plan);
    }
    const passed = plan.sources.map((source) =>
      typeof source === 'number' ? values[source] : source?.(given),
    );
    try {
      return plan.run(handle, ...passed);
    } catch (error) {
      throw reworded(error, f.name, renamed);
    }
  };
  const hasInfo = list.some(({ role }) => role === 'argumentInfo');
  return hasInfo ? withArgumentInfo(f.name, list, !resultOf(f.routine), call) : call;
}

/** The function `name`, over those that `lookUp` finds, if it is one of these. */
export function adapterFor(name: string, lookUp: Backend['lookUp']): BackendFunction | undefined {
  const f = hipblasOwnRoutines.flatMap(functionsOf).find((each) => each.name === name);
  return f && adapt(f, lookUp);
}
