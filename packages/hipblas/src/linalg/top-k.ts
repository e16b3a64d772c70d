import { type Argument, dataOf, precisionOf, read, readOptions, sizeOf } from './arguments.js';
import { badArgument, badShapes } from './errors.js';
import { Leaders } from './leaders.js';
import { type Search, scans } from './metrics.js';
import { allocate } from './precision.js';
import { checkPlainSize } from './tensor.js';
import type { FloatArray, TensorLike } from './types.js';
import {
  type Job,
  type Memory,
  runInSlices,
  runNow,
  runQueued,
  type Steps,
  Workspace,
} from './workspace.js';

/** What is best: the largest dot product or cosine, or the least Euclidean distance. */
export type Metric = 'dot' | 'cosine' | 'euclidean';

/** What `topK` takes besides its operands. */
export interface TopKOptions {
  /** The default is `'dot'`, which is the cosine if all vectors have length 1. */
  metric?: Metric | undefined;
}

/** The best rows, best first. Those of several queries follow one another. */
export interface Matches {
  /** The rows' numbers, from 0. */
  indices: number[];
  /** Their dot products, cosines or distances. */
  scores: number[];
  /** `[k]` for one query, and `[queries, k]` for a matrix of them. */
  shape: number[];
}

/** A block of rows is still in cache when its norms are taken, and so are its products. */
const elementsInBlock = 2 ** 20;
const productsInBlock = 2 ** 18;
const queriesAtOnce = 256;

/** With fewer queries than this, to copy a block for another thread takes longer than to search it. */
const queriesWorthCopying = 16;

interface Problem {
  matrix: FloatArray;
  rows: number;
  width: number;
  /** A copy, which belongs to the search. */
  queries: FloatArray;
  k: number;
  metric: Metric;
}

/** Adds to `found` the matches of at most `queriesAtOnce` queries, in one pass over the matrix. */
function* pass(workspace: Workspace, problem: Problem, found: Matches): Steps<void> {
  const { blas, handle, precision } = workspace;
  const { matrix, rows, width, queries, k, metric } = problem;
  const count = queries.length / width;
  const local = new Workspace(workspace);
  const searches = Array.from({ length: count }, (_, j): Search => {
    const query = queries.subarray(j * width, (j + 1) * width);
    const norm = metric === 'dot' ? 0 : blas.nrm2(local.handle, width, local.stage(query), 1);
    if (metric === 'cosine' && norm !== 0) query.set(query.map((x) => x / norm));
    return { query, norm, leaders: new Leaders(k) };
  });

  const blocks = Math.ceil(
    Math.max((rows * width) / elementsInBlock, (rows * count) / productsInBlock),
  );
  const height = Math.ceil(rows / blocks);
  const q = workspace.stage(queries);
  const [c, norms] = [workspace.scratch(height * count), workspace.scratch(height)];
  let x: Memory | undefined;
  for (let next = 0; next < rows; next += height) {
    // The last block reaches back, so that all have one shape, and equal rows get equal scores.
    const first = Math.min(next, rows - height);
    if (matrix.length < rows * width) {
      throw badArgument(workspace.caller, 'matrix', 'left as it is during the search', matrix);
    }
    const data = matrix.subarray(first * width, (first + height) * width);
    x = workspace.stage(data, x);
    if (count === 1) blas.gemv(handle, 'T', width, height, 1, x, width, q, 1, 0, c, 1);
    else blas.gemm(handle, 'T', 'N', height, count, width, 1, x, width, q, width, 0, c, height);
    if (metric !== 'dot') blas.nrm2StridedBatched(handle, width, x, 1, width, height, norms);
    yield;
    const block = { precision, data, first, seen: next - first, norms: workspace.host(norms) };
    for (const [j, search] of searches.entries()) {
      scans[metric](block, workspace.host(c).subarray(j * height, (j + 1) * height), search);
    }
  }

  for (const { leaders } of searches) {
    const best = leaders.finish();
    for (const row of best.rows) found.indices.push(row);
    for (const score of best.scores) {
      found.scores.push(metric === 'euclidean' ? 0 - score : score);
    }
  }
}

function* searching(
  workspace: Workspace,
  matrix: Argument,
  query: Argument,
  settings: Omit<Problem, 'matrix' | 'queries'>,
): Steps<Matches> {
  const { caller, precision } = workspace;
  const { width, k } = settings;
  const data = dataOf(caller, matrix, precision);
  const all = allocate(caller, precision, sizeOf(query.shape));
  all.set(dataOf(caller, query, precision));
  const found: Matches = { indices: [], scores: [], shape: query.shape.with(-1, k) };
  for (let at = 0; at < all.length && k > 0; at += queriesAtOnce * width) {
    const queries = all.subarray(at, at + queriesAtOnce * width);
    yield* pass(workspace, { ...settings, matrix: data, queries }, found);
    workspace.release();
  }
  return found;
}

function ranking(caller: string, ...given: unknown[]): Job<Matches> & { count: number } {
  const [matrix, query] = [read(caller, 'matrix', given[0]), read(caller, 'query', given[1])];
  const [rows = 0, width = 0] = matrix.shape;
  if (matrix.shape.length !== 2 || width === 0) {
    throw badShapes(caller, 'matrix must have a vector in each row', { matrix, query });
  }
  if (query.shape.length > 2 || query.shape.at(-1) !== width) {
    const rule = "query must be a vector as long as matrix's rows, or a matrix of such rows";
    throw badShapes(caller, rule, { matrix, query });
  }
  const wanted = given[2] as number;
  if (!Number.isSafeInteger(wanted) || wanted < 0) {
    throw badArgument(caller, 'k', 'a whole number', wanted);
  }
  const { metric = 'dot' } = readOptions(caller, given[3], ['metric']) as TopKOptions;
  if (typeof metric !== 'string' || !Object.hasOwn(scans, metric)) {
    throw badArgument(caller, 'metric', `one of ${Object.keys(scans).join(', ')}`, metric);
  }
  const k = Math.min(wanted, rows);
  const count = query.shape.length === 2 ? (query.shape[0] as number) : 1;
  checkPlainSize(caller, count * k);
  // The matrix decides, because it is the one that must not be copied.
  const precision = matrix.precision ?? precisionOf(query);
  return {
    caller,
    precision,
    count,
    steps: (workspace) => searching(workspace, matrix, query, { rows, width, k, metric }),
  };
}

/**
 * The `k` rows of `matrix` that are most like `query`, or like each row of a matrix of queries. The
 * search is exact. Of equal scores the earlier row comes first, and NaN comes last.
 */
export function topK(
  matrix: TensorLike,
  query: TensorLike,
  k: number,
  options?: TopKOptions,
): Matches {
  return runNow(ranking('topK', matrix, query, k, options));
}

/**
 * As `topK`, with the event loop turning. `matrix` is read a block at a time, and must not change
 * until the promise settles.
 */
export async function topKAsync(
  matrix: TensorLike,
  query: TensorLike,
  k: number,
  options?: TopKOptions,
): Promise<Matches> {
  const job = ranking('topKAsync', matrix, query, k, options);
  return job.count < queriesWorthCopying ? runInSlices(job) : runQueued(job);
}
