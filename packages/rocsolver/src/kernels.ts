import { interop } from './interop.js';

/** This package's CPU kernels. */
export const kernels: InstanceType<typeof interop.KernelAddon> = new interop.KernelAddon(
  'rocsolver',
  new URL('..', import.meta.url),
);
