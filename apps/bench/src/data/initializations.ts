import type { Format } from './formats.js';
import type { Random } from './random.js';

/** Makes a source of numbers for the input at `position` among a problem's inputs. */
type Initialization = (random: Random, format: Format, position: number) => () => number;

/** Small integers of either sign, whose sums are exact. */
const smallIntegers = (random: Random) => () => {
  const draw = Math.floor(random() * 20);
  return draw < 10 ? draw - 10 : draw - 9;
};

/** One input is subnormal, so that a kernel which flushes those to zero is found out. */
function subnormalAt(chosen: number): Initialization {
  return (random, { least }, position) => {
    const next = smallIntegers(random);
    return position === chosen && least > 0 ? () => 8 * least * next() : next;
  };
}

/** Fractions would all round to 0 in an integer type. */
function fractions(source: (random: Random) => () => number): Initialization {
  return (random, { roundoff }) => (roundoff === 0 ? smallIntegers : source)(random);
}

/** The kinds of data that `--initialization` names. */
export const initializations: Record<string, Initialization> = {
  rand_int: smallIntegers,
  /** Uniform in [-0.5, 0.5), as in the High Performance Linpack. */
  hpl: fractions((random) => () => random() - 0.5),
  trig_float: fractions((random) => {
    let angle = Math.floor(random() * 1000);
    return () => Math.sin(angle++);
  }),
  rand_int_zero_one: (random) => () => Math.round(random()),
  denorm: subnormalAt(0),
  denorm2: subnormalAt(1),
  zero: () => () => 0,
};
