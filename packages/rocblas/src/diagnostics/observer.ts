// A handle with diagnostics or overrides gets an observer; one without pays a single test of a field.
import { streamSynchronize } from '@rocjs/hip-runtime';
import type { Entry, Untyped } from '../call/addon.js';
import { numberFromEnvironment } from '../environment.js';
import type { HandleState } from '../handle.js';
import { runnerWith, runUnchanged } from '../overrides/redirect.js';
import { overridesFromEnvironment } from '../overrides/table.js';
import { logNamedBy } from './log-file.js';
import { benchLine, profileKey, traceLine } from './log-lines.js';
import { checkNumerics } from './numerics.js';
import { observeCall } from './observed-call.js';
import { countCall } from './profile.js';

/** Gets a call in place of the function's body. `values` are the arguments after the handle. */
export type Observer = (f: Entry, call: Untyped, values: unknown[]) => unknown;

/** The observer that the environment asks for, if any. */
export function observerFor(handle: unknown, state: HandleState): Observer | undefined {
  const layers = numberFromEnvironment('ROCBLAS_LAYER');
  const numerics = numberFromEnvironment('ROCBLAS_CHECK_NUMERICS') & 7;
  const trace = layers & 1 ? logNamedBy('ROCBLAS_LOG_TRACE_PATH') : undefined;
  const bench = layers & 2 ? logNamedBy('ROCBLAS_LOG_BENCH_PATH') : undefined;
  const profile = layers & 4 ? logNamedBy('ROCBLAS_LOG_PROFILE_PATH') : undefined;
  const overrides = overridesFromEnvironment();
  const run = overrides ? runnerWith(overrides) : runUnchanged;

  function unobserved(f: Entry, call: Untyped, values: unknown[], dryRun = false): unknown {
    const { observer } = state;
    state.observer = undefined;
    state.dryRun = dryRun;
    try {
      return run(f, call, handle, values);
    } finally {
      state.observer = observer;
      state.dryRun = false;
    }
  }
  if (!trace && !bench && !profile && !numerics) return overrides && unobserved;

  return (f, call, values) => {
    const observed = observeCall(f, values);
    trace?.(traceLine(observed, state.atomicsMode));
    bench?.(benchLine(observed, state.atomicsMode));
    if (profile) countCall(profile, profileKey(observed, state.atomicsMode));
    if (!numerics) return unobserved(f, call, values);

    const check = (side: 'input' | 'output') => {
      streamSynchronize(state.stream);
      checkNumerics(numerics, observed, side);
    };
    // Bad arguments get their usual errors before any operand is looked at.
    unobserved(f, call, values, true);
    check('input');
    const result = unobserved(f, call, values);
    check('output');
    return result;
  };
}
