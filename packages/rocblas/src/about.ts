import { version } from '../package.json';
import { type Status, statuses } from './errors.js';
import { kernels } from './kernels.js';

/** This package's version. */
export function getVersionString(): string {
  return version;
}

/** The bytes that C would need for the version string, with its terminator. */
export function getVersionStringSize(): number {
  return version.length + 1;
}

/** The C name of a status: `rocblas_status_invalid_size`. */
export function statusToString(status: Status | 'success'): string {
  const known = status === 'success' || statuses.includes(status);
  return known ? `rocblas_status_${status}` : '<undefined rocblas_status value>';
}

/** Loads the kernels now. The first `createHandle` does so otherwise. */
export function initialize(): void {
  kernels.connect('initialize');
}
