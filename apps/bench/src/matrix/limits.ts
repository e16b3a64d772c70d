/** Past these a file is refused. docs/test-matrices.md states them. */
export const limits = {
  /** Characters of text, with every include in place. */
  text: 32_000_000,
  includes: 1000,
  /** Levels of lists and maps, through aliases too. */
  depth: 64,
  /** Values that all of a file's aliases stand for. */
  aliased: 20_000_000,
  /** Values of one range. */
  range: 1_000_000,
  /** Problems in one grouped GEMM, which is as many as upstream holds. */
  group: 32,
  /** Combinations of all of a file's tests, equal ones included. */
  combinations: 20_000_000,
} as const;

/** A count as messages write it: 1,000,000. */
export const grouped = (count: number): string => count.toLocaleString('en-US');
