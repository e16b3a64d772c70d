// A handle with diagnostics gets an observer; one without pays a single test of a field.
import { streamSynchronize } from '@rocjs/hip-runtime';
import type { Entry, Untyped } from '../call/addon.js';
import { numberFromEnvironment } from '../environment.js';
import type { HandleState } from '../handle.js';
import { logNamedBy } from './log-file.js';
import { benchLine, profileKey, traceLine } from './log-lines.js';
import { checkNumerics } from './numerics.js';
import { observeCall } from './observed-call.js';
import { countCall } from './profile.js';

/** Gets a call in place of the function's body. `values` are the arguments after the handle. */
export type Observer = (f: Entry, call: Untyped, values: unknown[]) => unknown;

/** The observer that `ROCBLAS_LAYER` and `ROCBLAS_CHECK_NUMERICS` ask for, if any. */
export function observerFor(handle: unknown, state: HandleState): Observer | undefined {
  const layers = numberFromEnvironment('ROCBLAS_LAYER');
  const numerics = numberFromEnvironment('ROCBLAS_CHECK_NUMERICS') & 7;
  const trace = layers & 1 ? logNamedBy('ROCBLAS_LOG_TRACE_PATH') : undefined;
  const bench = layers & 2 ? logNamedBy('ROCBLAS_LOG_BENCH_PATH') : undefined;
  const profile = layers & 4 ? logNamedBy('ROCBLAS_LOG_PROFILE_PATH') : undefined;
  if (!trace && !bench && !profile && !numerics) return undefined;

  return function observer(f, call, values) {
    const unobserved = (dryRun: boolean) => {
      Object.assign(state, { observer: undefined, dryRun });
      try {
        return Reflect.apply(call, undefined, [handle, ...values]);
      } finally {
        Object.assign(state, { observer, dryRun: false });
      }
    };
    const observed = observeCall(f, values);
    trace?.(traceLine(observed, state.atomicsMode));
    bench?.(benchLine(observed, state.atomicsMode));
    if (profile) countCall(profile, profileKey(observed, state.atomicsMode));
    if (!numerics) return unobserved(false);

    const check = (side: 'input' | 'output') => {
      streamSynchronize(state.stream);
      checkNumerics(numerics, observed, side);
    };
    // Bad arguments get their usual errors before any operand is looked at.
    unobserved(true);
    check('input');
    const result = unobserved(false);
    check('output');
    return result;
  };
}
