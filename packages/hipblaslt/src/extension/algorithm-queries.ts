import { oneOf } from '../checks.js';
import type { MatmulDesc } from '../descriptors/matmul-desc.js';
import type { MatrixLayout } from '../descriptors/matrix-layout.js';
import { badArgument } from '../errors.js';
import { checkHandle, type Handle } from '../handle.js';
import {
  type Algo,
  candidatesFor,
  type HeuristicResult,
  indexOfAlgo,
  lookUp,
  supports,
} from '../heuristics/algorithms.js';
import { byCost } from '../heuristics/ranking.js';
import { type Problem, readProblem } from '../matmul/problem.js';
import { dataTypes, type Scalar } from '../types.js';
import type { GemmType } from './gemm-instance.js';
import { fromSizes, problemTypeFrom, type TypeArguments } from './members.js';

/** The side of the square product by which algorithms are ranked when no size is known. */
const TYPICAL_SIZE = 1024;

function typicalProblem(caller: string, types: TypeArguments): Problem {
  const sizes = [TYPICAL_SIZE, TYPICAL_SIZE, TYPICAL_SIZE, 1, {}, {}];
  return fromSizes(caller, sizes, problemTypeFrom(caller, types)).problem;
}

let registry: ReadonlyMap<number, HeuristicResult> | undefined;

function resultAt(caller: string, name: string, index: number): HeuristicResult {
  registry ??= new Map(
    dataTypes
      .flatMap((a) => dataTypes.map((b) => [a, b] as const))
      .flatMap(([a, b]) => {
        const sums = a === 'f64' ? 'f64' : 'f32';
        const found = lookUp(caller, typicalProblem(caller, ['N', 'N', a, b, sums, sums, sums]));
        return typeof found === 'string' ? [] : found;
      })
      .map(({ result }) => [result.algo.index, result]),
  );
  const result = registry.get(index);
  if (result) return result;
  const indices = [...registry.keys()].sort((x, y) => x - y).join(', ');
  throw badArgument(caller, name, `be one of ${indices}`, index);
}

/** Every algorithm for these types, best first for a large product. Throws if there is none. */
export function getAllAlgos(
  handle: Handle,
  typeGemm: GemmType,
  ...types: TypeArguments
): HeuristicResult[] {
  const caller = 'getAllAlgos';
  checkHandle(caller, handle);
  oneOf(['gemm', 'grouped_gemm'])(caller, 'typeGemm', typeGemm);
  const problem = typicalProblem(caller, types);
  return byCost(candidatesFor(caller, problem), [problem]);
}

/** The index of an algorithm, which is also rocblas's solution index; -1 if it is negative. */
export function getIndexFromAlgo(algo: Algo): number {
  return Math.max(indexOfAlgo('getIndexFromAlgo', algo), -1);
}

/** The algorithms with these indices, in the same order. */
export function getAlgosFromIndex(handle: Handle, indices: readonly number[]): HeuristicResult[] {
  const caller = 'getAlgosFromIndex';
  checkHandle(caller, handle);
  if (!Array.isArray(indices)) throw badArgument(caller, 'indices', 'be an array', indices);
  return Array.from(indices, (index, i) => resultAt(caller, `indices[${i}]`, index));
}

/** Whether `matmul` can run these descriptors with `algo`. Alpha and beta make no difference. */
export function matmulIsAlgoSupported(
  handle: Handle,
  desc: MatmulDesc,
  _alpha: Scalar | null,
  Adesc: MatrixLayout,
  Bdesc: MatrixLayout,
  _beta: Scalar | null,
  Cdesc: MatrixLayout | null,
  Ddesc: MatrixLayout,
  algo: Algo,
): boolean {
  const caller = 'matmulIsAlgoSupported';
  checkHandle(caller, handle);
  return supports(caller, algo, readProblem(caller, desc, Adesc, Bdesc, Cdesc, Ddesc));
}

function nameOf(caller: string, handle: Handle, algo: Algo): string {
  checkHandle(caller, handle);
  return resultAt(caller, 'algo.index', indexOfAlgo(caller, algo)).algo.name;
}

/** The name that an algorithm has on this CPU. */
export function getSolutionNameFromAlgo(handle: Handle, algo: Algo): string {
  return nameOf('getSolutionNameFromAlgo', handle, algo);
}

/** The name of its kernel, which is the same: each algorithm is one kernel. */
export function getKernelNameFromAlgo(handle: Handle, algo: Algo): string {
  return nameOf('getKernelNameFromAlgo', handle, algo);
}
