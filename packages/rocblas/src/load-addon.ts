import { interop } from '@rocjs/hip-runtime';

/** The native part of this package. */
export function loadRocblasAddon<Exports>(): Exports {
  return interop.loadAddon<Exports>('@rocjs/rocblas', new URL('..', import.meta.url), 'rocblas');
}
