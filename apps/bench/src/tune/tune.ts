// Finding the quickest solution of a GEMM problem.
import { clientFunction, type ElementType, elementTypes } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import { createHandle, gemmExGetSolutionsByType, setStream } from '@rocjs/rocblas';
import { timeTogether } from '../bench/measure.js';
import { bindCall } from '../case/call.js';
import type { Case } from '../case/case.js';
import { clientFunctions, type Problem, resolveProblem } from '../case/problem.js';
import { DeviceOperands } from '../data/device-operands.js';
import { makeOperands } from '../data/operands.js';
import { rocblas } from '../libraries.js';
import { refusalOf } from '../testing/expectation.js';

/** The gemm_ex problem that a case of gemm or gemm_ex comes to. Other functions have none. */
export function gemmProblem(input: Case): Problem | undefined {
  const routine = clientFunctions(rocblas).get(input.function)?.routine;
  if (routine?.name !== 'gemm' && routine?.name !== 'gemm_ex') return undefined;
  const stated = { ...input, algo: 1, solution_index: 0, flags: 0, initialization: 'hpl' };
  const problem = resolveProblem(rocblas, stated);
  // A gemm with types that only gemm_ex has is one already.
  if (problem.routine.name === 'gemm_ex') return problem;
  const type = elementTypes[problem.precision.types.T as ElementType].client[0];
  const { ldc, strideC } = problem.values as Record<string, number>;
  return resolveProblem(rocblas, {
    ...stated,
    ...{ a_type: type, b_type: type, c_type: type, d_type: type, compute_type: type },
    function: `${clientFunction(routine, problem.form)}_ex`,
    ldd: ldc,
    stride_d: strideC,
  });
}

/** Throws what rocblas has to say of a problem that cannot run. */
export function checkRunnable(problem: Problem): void {
  if (problem.unsupported) throw problem.unsupported;
  using handle = createHandle();
  if (refusalOf(problem)) bindCall(rocblas, handle, problem, {})();
}

/** A turn is long enough for the clock and the stream's wake-up not to matter. */
const turnMilliseconds = 1;

/**
 * The solution with the least median time. Solutions take turns, `rounds` times, so that a slow
 * moment of the machine falls on all alike.
 */
export function quickestSolution(problem: Problem, rounds: number, coldCalls: number): number {
  using stream = hip.streamCreate();
  using handle = createHandle();
  setStream(handle, stream);
  using device = new DeviceOperands(makeOperands(problem));
  const { In, Out, Compute } = problem.precision.types as Record<
    'In' | 'Out' | 'Compute',
    ElementType
  >;
  const entrants = gemmExGetSolutionsByType(handle, In, Out, Compute).map((solutionIndex) => ({
    solutionIndex,
    call: bindCall(rocblas, handle, problem, { ...device.arguments, solutionIndex }),
    times: [] as number[],
  }));
  for (const { call } of entrants) timeTogether(call, stream, coldCalls);
  const once = Math.min(...entrants.map(({ call }) => timeTogether(call, stream, 1)));
  const calls = Math.min(1000, Math.ceil(turnMilliseconds / once));
  for (let round = 0; round < rounds; round++) {
    for (const { call, times } of entrants) times.push(timeTogether(call, stream, calls));
  }
  const medians = entrants.map(({ times }) => times.sort((a, b) => a - b)[rounds >> 1] as number);
  return entrants[medians.indexOf(Math.min(...medians))]?.solutionIndex ?? 0;
}
