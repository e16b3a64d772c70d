// The shapes of the products that the classes list.

const transposePairs = ['NN', 'NT', 'TN', 'TT'] as const;

export function shape(m: number, n: number, k: number, transposes = 'NN') {
  return { transA: transposes.charAt(0), transB: transposes.charAt(1), m, n, k };
}

export function cubes(sizes: number[], transposes?: string) {
  return sizes.map((size) => shape(size, size, size, transposes));
}

/** One shape in every pair of transposes. */
export function everyWay(m: number, n: number, k: number) {
  return transposePairs.map((pair) => shape(m, n, k, pair));
}

/** A cube inside matrices whose columns are `ld` apart. A power of two puts them in the same cache sets. */
export function padded(size: number, ld: number, transposes?: string) {
  return { ...shape(size, size, size, transposes), lda: ld, ldb: ld, ldc: ld };
}

type Range = readonly [least: number, most: number];

/** Draws sizes and shapes that nobody chose. The same seed gives the same ones. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  /** Uniform in its logarithm, so that small sizes are as likely as large ones. */
  size([least, most]: Range): number {
    return Math.round(least * (most / least) ** this.#next());
  }

  shapes(count: number, m: Range, n: Range = m, k: Range = m) {
    return Array.from({ length: count }, () => {
      const pair = transposePairs[Math.floor(4 * this.#next())];
      return shape(this.size(m), this.size(n), this.size(k), pair);
    });
  }

  #next(): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }
}
