import type { Random } from './random.js';

/** The kinds of data that `--initialization` names. Each makes a source of numbers. */
export const initializations: Record<string, (random: Random) => () => number> = {
  /** Small integers of either sign, whose sums are exact. */
  rand_int: (random) => () => {
    const draw = Math.floor(random() * 20);
    return draw < 10 ? draw - 10 : draw - 9;
  },
  /** Uniform in [-0.5, 0.5), as in the High Performance Linpack. */
  hpl: (random) => () => random() - 0.5,
  trig_float: (random) => {
    let angle = Math.floor(random() * 1000);
    return () => Math.sin(angle++);
  },
};
