// Times a problem's algorithms, on scratch operands.
import { elementTypes } from '@rocjs/blas-spec';
import { streamCreateWithFlags } from '@rocjs/hip-runtime';
import { HipblasltError } from '../errors.js';
import { auxUse, stepsOf } from '../matmul/epilogues.js';
import { extentOf, type Layout, lineOf } from '../matmul/geometry.js';
import { matmulCall } from '../matmul/matmul-call.js';
import { biasLengthOf, biasTypeOf, type Problem } from '../matmul/problem.js';
import type { DataType, Operand } from '../types.js';
import type { HeuristicResult } from './algorithms.js';

const MIN_ROUNDS = 3;
const BUDGET_MS = 20;

function scratch(caller: string, type: DataType, length: number): Operand {
  try {
    // Filled, since pages that were never written all share one frame, and so one place in a cache.
    return new globalThis[elementTypes[type].array](length).fill(0);
  } catch (cause) {
    const message = `${caller}: no memory for ${length} elements of ${type} to measure with`;
    throw new HipblasltError('alloc_failed', message, { cause });
  }
}

/** The result whose best time over one member of the batch is least. The algorithms take turns. */
export function fastest(
  caller: string,
  problem: Problem,
  results: readonly HeuristicResult[],
): HeuristicResult {
  const single = (x: Layout): Layout => ({ ...x, ld: lineOf(x), batchCount: 1 });
  const [a, b, c, d] = [single(problem.a), single(problem.b), single(problem.c), single(problem.d)];
  const usesAux = stepsOf[problem.desc.epilogue][2] !== auxUse.none;
  // None of the user's arrays may be touched.
  const desc = {
    ...problem.desc,
    aScale: null,
    bScale: null,
    cScale: null,
    dScale: null,
    auxScale: null,
    amaxD: null,
    auxLd: 0,
    bias: scratch(caller, biasTypeOf(problem), biasLengthOf(problem)),
    aux: scratch(caller, problem.desc.auxType ?? d.type, usesAux ? extentOf(d) : 0),
  };
  const matrix = (x: Layout) => scratch(caller, x.type, extentOf(x));
  const operands = { alpha: 1, beta: 0, a: matrix(a), b: matrix(b), c: null, d: matrix(d) };
  const trials = results.map((result) => {
    const call = matmulCall(caller, { ...problem, desc, a, b, c, d }, operands, result.algo);
    return { result, call, best: Number.POSITIVE_INFINITY };
  });
  // The null stream would wait for the program's work, and cannot be used during a capture.
  using stream = streamCreateWithFlags('non_blocking');
  const deadline = performance.now() + BUDGET_MS;
  for (let round = 0; round < MIN_ROUNDS || performance.now() < deadline; round++) {
    for (const trial of trials) {
      const start = performance.now();
      trial.call.run(stream);
      trial.best = Math.min(trial.best, performance.now() - start);
    }
  }
  return trials.reduce((x, y) => (y.best < x.best ? y : x)).result;
}
