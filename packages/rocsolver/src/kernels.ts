import { solverDigest } from './generated/solver-digest.js';
import { interop } from './interop.js';

/** This package's CPU kernels, which are in rocblas's addon. */
export const kernels: InstanceType<typeof interop.KernelAddon> = new interop.KernelAddon(
  'rocsolver',
  new URL('..', import.meta.url),
  solverDigest,
);
