import * as call from './call/index.js';

export type { Entry, Untyped } from './call/index.js';
export type { HandleState } from './handle.js';

/** What the functions of rocblas and rocsolver are built from. It is not for applications. */
export const interop = { ...call };
