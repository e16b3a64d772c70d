// The activations by their definitions, in doubles.
import type { Activation } from './problem.js';

const tanhScale = Math.sqrt(2 / Math.PI);
const cubic = 0.044715;

/** By the series whose terms all have one sign. Beyond 6 it is 1 to the last bit. */
function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = x;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    sum += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

const tanhOf = (x: number) => Math.tanh(tanhScale * (x + cubic * x ** 3));

export const activations: Record<Activation, (x: number) => number> = {
  none: (x) => x,
  relu: (x) => Math.max(x, 0),
  gelu: (x) => 0.5 * x * (1 + tanhOf(x)),
  gelu_erf: (x) => 0.5 * x * (1 + erf(x / Math.SQRT2)),
  silu: (x) => x / (1 + Math.exp(-x)),
};

/** The derivative of `gelu`. */
export function geluSlope(x: number): number {
  const t = tanhOf(x);
  return 0.5 * (1 + t) + 0.5 * x * (1 - t * t) * tanhScale * (1 + 3 * cubic * x * x);
}

/** No activation is steeper. */
export const steepest = 1.13;
