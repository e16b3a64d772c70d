// How a block's dot products with one query become scores. Higher is better in all of them.
import type { Leaders } from './leaders.js';
import type { Precision } from './precision.js';
import type { FloatArray } from './types.js';

/** Some consecutive rows of the matrix. */
export interface Block {
  precision: Precision;
  data: FloatArray;
  /** The number in the matrix of its first row. */
  first: number;
  /** How many of its rows an earlier block had too. */
  seen: number;
  /** Each row's Euclidean length, if the metric needs that. */
  norms: FloatArray;
}

/** One query and its best rows so far. */
export interface Search {
  /** For the cosine it has length 1, unless it is all zeros. */
  query: FloatArray;
  norm: number;
  leaders: Leaders;
}

type Scan = (block: Block, products: FloatArray, search: Search) => void;

const dot: Scan = ({ first, seen }, products, { leaders }) => {
  let { bar } = leaders;
  for (let i = seen; i < products.length; i++) {
    const score = products[i] as number;
    if (score <= bar) continue;
    leaders.offer(first + i, score);
    bar = leaders.bar;
  }
};

const cosine: Scan = ({ first, seen, norms }, products, { leaders }) => {
  let { bar } = leaders;
  for (let i = seen; i < products.length; i++) {
    const norm = norms[i] as number;
    const score = norm === 0 ? 0 : (products[i] as number) / norm;
    if (score <= bar) continue;
    leaders.offer(first + i, Math.max(-1, Math.min(score, 1)));
    bar = leaders.bar;
  }
};

/** From `query` to the row at `start`. Squares that are out of range are summed again, scaled. */
function distance(data: FloatArray, start: number, query: FloatArray, scale = 1): number {
  let squares = 0;
  for (let j = 0; j < query.length; j++) {
    const gap = ((data[start + j] as number) - (query[j] as number)) * scale;
    squares += gap * gap;
  }
  if (scale === 1 && (squares < 2 ** -900 || squares === Number.POSITIVE_INFINITY)) {
    return distance(data, start, query, squares < 1 ? 2 ** 600 : 2 ** -600);
  }
  return Math.sqrt(squares) / scale;
}

/**
 * The score is minus the distance. |x|² - 2 x·q + |q|² cancels for just the rows that
 * matter, so it only rules rows out, with a margin for its error. The others are measured.
 */
const euclidean: Scan = ({ precision, data, first, seen, norms }, products, search) => {
  const { query, leaders } = search;
  const width = query.length;
  const kept = 1 - (width + 8) * precision.epsilon;
  const ofQuery = kept * search.norm ** 2 - width * precision.leastNormal;
  for (let i = seen; i < products.length; i++) {
    const norm = norms[i] as number;
    const atMost = 2 * (products[i] as number) - kept * norm * norm - ofQuery;
    if (atMost <= -leaders.bar * leaders.bar && atMost > Number.NEGATIVE_INFINITY) continue;
    leaders.offer(first + i, -distance(data, i * width, query));
  }
};

export const scans = { dot, cosine, euclidean };
