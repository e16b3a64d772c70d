import type { Routine } from '../routine.js';
import { level3 } from './level3.js';

/** The routine table. */
export const routines: readonly Routine[] = [...level3];
