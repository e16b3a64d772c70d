import type { Routine } from '../routine.js';
import { gemmEx } from './gemm-ex.js';
import { level1 } from './level1.js';
import { level1Ex } from './level1-ex.js';
import { level2 } from './level2.js';
import { level3 } from './level3.js';

/** The routine table. */
export const routines: readonly Routine[] = [
  ...level1,
  ...level1Ex,
  ...level2,
  ...level3,
  ...gemmEx,
];
