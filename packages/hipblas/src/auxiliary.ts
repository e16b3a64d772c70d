import type { Stream } from '@rocjs/hip-runtime';
import type {
  AtomicsMode,
  MathMode,
  MatrixCopy,
  OnStream,
  PointerMode,
  VectorCopy,
} from '@rocjs/rocblas';
import { version } from '../package.json';
import { type Status, statuses } from './errors.js';
import { forward, forwardPlain } from './forward.js';
import type { Handle } from './handle.js';

/** Destroys a handle. Work that it has queued still runs. */
export const destroyHandle: (handle: Handle) => void = forward('destroyHandle');

/** Sets the stream that the handle's calls run on; `null` is the null stream. */
export const setStream: (handle: Handle, stream: Stream | null) => void = forward('setStream');

/** The stream that the handle's calls run on: `nullStream` unless one was set. */
export const getStream: (handle: Handle) => Stream = forward('getStream');

/** Says whether scalars are numbers (`'host'`) or device arrays (`'device'`). */
export const setPointerMode: (handle: Handle, mode: PointerMode) => void =
  forward('setPointerMode');

/** The handle's pointer mode: `'host'` unless one was set. */
export const getPointerMode: (handle: Handle) => PointerMode = forward('getPointerMode');

/** Says whether kernels may use atomics. */
export const setAtomicsMode: (handle: Handle, mode: AtomicsMode) => void =
  forward('setAtomicsMode');

/** The handle's atomics mode: `'allowed'` unless one was set. */
export const getAtomicsMode: (handle: Handle) => AtomicsMode = forward('getAtomicsMode');

/** Says whether f32 products may lose precision for speed. */
export const setMathMode: (handle: Handle, mode: MathMode) => void = forward('setMathMode');

/** The handle's math mode: `'default'` unless one was set. */
export const getMathMode: (handle: Handle) => MathMode = forward('getMathMode');

/** Copies the host vector x to the device vector y, after the null stream's work. */
export const setVector = forwardPlain<VectorCopy>('setVector');

/** Queues a `setVector` on a stream, by the rules of `memcpyAsync`. */
export const setVectorAsync = forwardPlain<[...VectorCopy, ...OnStream]>('setVectorAsync');

/** Copies the device vector x to the host vector y, after the null stream's work. */
export const getVector = forwardPlain<VectorCopy>('getVector');

/** Queues a `getVector` on a stream, by the rules of `memcpyAsync`. */
export const getVectorAsync = forwardPlain<[...VectorCopy, ...OnStream]>('getVectorAsync');

/** Copies the host matrix A to the device matrix B, after the null stream's work. */
export const setMatrix = forwardPlain<MatrixCopy>('setMatrix');

/** Queues a `setMatrix` on a stream, by the rules of `memcpyAsync`. */
export const setMatrixAsync = forwardPlain<[...MatrixCopy, ...OnStream]>('setMatrixAsync');

/** Copies the device matrix A to the host matrix B, after the null stream's work. */
export const getMatrix = forwardPlain<MatrixCopy>('getMatrix');

/** Queues a `getMatrix` on a stream, by the rules of `memcpyAsync`. */
export const getMatrixAsync = forwardPlain<[...MatrixCopy, ...OnStream]>('getMatrixAsync');

/** This package's version. */
export function getVersionString(): string {
  return version;
}

/** The C name of a status: `HIPBLAS_STATUS_INVALID_VALUE`. */
export function statusToString(status: Status | 'success'): string {
  const known = status === 'success' || statuses.includes(status);
  return known ? `HIPBLAS_STATUS_${status.toUpperCase()}` : '<undefined hipblasStatus_t value>';
}
