import {
  hipblasRoutines,
  hipblasWithoutPivots,
  type Routine,
  routines,
  solverRoutines,
} from '@rocjs/blas-spec';
import type { Stream } from '@rocjs/hip-runtime';
import * as hipblasApi from '@rocjs/hipblas';
import * as rocblasApi from '@rocjs/rocblas';
import * as rocsolverApi from '@rocjs/rocsolver';
import { type Dialect, hipblasDialect, rocblasDialect } from './case/dialects.js';

/** What the clients call by name; the routines they look up. */
interface Api {
  createHandle(): Disposable;
  setStream(handle: Disposable, stream: Stream | null): void;
  setPointerMode(handle: Disposable, mode: 'host' | 'device'): void;
}

/** The ways in which a call can be wrong. */
export type Fault = 'handle' | 'enum' | 'value' | 'size' | 'pointer' | 'types';

/** A library that the clients can drive. */
export interface Library {
  name: 'hipblas' | 'rocblas';
  api: Api;
  routines: readonly Routine[];
  dialect: Dialect;
  /** The status that it must answer each fault with. */
  statuses: Record<Fault, string>;
}

export const hipblas: Library = {
  name: 'hipblas',
  api: hipblasApi,
  routines: [...hipblasRoutines, ...hipblasWithoutPivots],
  dialect: hipblasDialect,
  statuses: {
    handle: 'not_initialized',
    enum: 'invalid_enum',
    value: 'invalid_value',
    size: 'invalid_value',
    pointer: 'invalid_value',
    types: 'not_supported',
  },
};

export const rocblas: Library = {
  name: 'rocblas',
  api: { ...rocsolverApi, ...rocblasApi },
  routines: [...routines, ...solverRoutines],
  dialect: rocblasDialect,
  statuses: {
    handle: 'invalid_handle',
    enum: 'invalid_value',
    value: 'invalid_value',
    size: 'invalid_size',
    pointer: 'invalid_pointer',
    types: 'not_implemented',
  },
};

/** A function that the library must export. */
export function exported(library: Library, name: string): (...values: unknown[]) => unknown {
  const found = Reflect.get(library.api, name);
  if (typeof found !== 'function') throw new Error(`${library.name} does not export ${name}`);
  return found;
}
