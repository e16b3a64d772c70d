export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** How many times faster than a peer we are, over several rounds. */
export interface Ratio {
  ratio: number;
  lowest: number;
  highest: number;
}

/** Pairs the times of each round first, so that a slow spell of the machine cancels out. */
export function pairedRatio(ourSeconds: readonly number[], peerSeconds: readonly number[]): Ratio {
  const ratios = ourSeconds.map((seconds, round) => (peerSeconds[round] ?? NaN) / seconds);
  return { ratio: median(ratios), lowest: Math.min(...ratios), highest: Math.max(...ratios) };
}
