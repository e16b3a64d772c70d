import type { Expression } from './expression.js';
import type { Parameter } from './forms.js';
import type { Routine } from './routine.js';

/** What an integer parameter must be, besides a safe integer. */
export type Bound = { least: Expression } | 'nonzero' | undefined;

/** The bound of a size, batch count, leading dimension, increment or stride. */
export function boundOf(routine: Routine, parameter: Parameter): Bound {
  const lenient = routine.family === 'level1';
  switch (parameter.role) {
    case 'size':
      return lenient || parameter.mayBeNegative ? undefined : { least: '0' };
    case 'batchCount':
      return lenient ? undefined : { least: '0' };
    case 'step': {
      const { layout } = parameter.operand;
      if (layout.kind === 'matrix') return { least: layout.rows };
      return lenient || (layout.kind === 'vector' && layout.stepMayBeZero) ? undefined : 'nonzero';
    }
    default:
      return undefined;
  }
}
