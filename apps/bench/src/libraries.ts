import { type Routine, routines } from '@rocjs/blas-spec';
import type { Stream } from '@rocjs/hip-runtime';
import * as hipblasApi from '@rocjs/hipblas';
import * as rocblasApi from '@rocjs/rocblas';

/** What the clients call by name; the routines they look up. */
interface Api {
  createHandle(): Disposable;
  setStream(handle: Disposable, stream: Stream | null): void;
}

/** A library that the clients can drive. */
export interface Library {
  name: string;
  api: Api;
  routines: readonly Routine[];
}

export const hipblas: Library = { name: 'hipblas', api: hipblasApi, routines };
export const rocblas: Library = { name: 'rocblas', api: rocblasApi, routines };
