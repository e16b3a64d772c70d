// The way to the code for GPUs, which loads only for one.

import { createRequire } from 'node:module';
import { HipError } from '@rocjs/hip-runtime';
import { fromRuntime } from '../argument-errors.js';
import type * as GpuCalls from '../gpu/index.js';

let loaded: typeof GpuCalls | undefined;

export function gpuCalls(): typeof GpuCalls {
  loaded ??= createRequire(import.meta.url)('./gpu/index.cjs') as typeof GpuCalls;
  return loaded;
}

/** Runs `action`, and makes a failure of the runtime's one of ours. */
export function translating<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw cause instanceof HipError ? fromRuntime(cause) : cause;
  }
}
