import * as call from './call/index.js';
import { readText } from './read-text.js';

export type { Entry, Untyped } from './call/index.js';
export type { HandleState } from './handle.js';

/** What rocblas shares with the packages built on it. It is not for applications. */
export const interop = { ...call, readText };
