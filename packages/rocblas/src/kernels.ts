import { KernelAddon } from './call/addon.js';

/** This package's CPU kernels. */
export const kernels = new KernelAddon('rocblas', new URL('..', import.meta.url));
