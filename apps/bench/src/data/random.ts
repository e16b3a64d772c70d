/** Gives numbers in [0, 1). */
export type Random = () => number;

/** A xorshift generator: test data must be the same on every run, and quick to make. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
