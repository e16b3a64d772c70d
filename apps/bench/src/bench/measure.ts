import { byteCount, flopCount, type Routine } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import { bindCall, handleFor } from '../case/call.js';
import type { Case } from '../case/case.js';
import { type Problem, resolveProblem } from '../case/problem.js';
import { DeviceOperands } from '../data/device-operands.js';
import { makeOperands } from '../data/operands.js';
import type { Library } from '../libraries.js';
import { isEmpty, refusalOf } from '../testing/expectation.js';
import { checkProblem, checkResults } from '../testing/routine-case.js';

/** What one case came to. */
export interface Measurement {
  problem: Problem;
  /** The mean time of a call. */
  microseconds: number;
  gflops: number;
  gigabytesPerSecond: number;
  /** The largest relative error, if the case asked to be verified. */
  error?: number;
}

/** Whether calls on their own results would drift towards zeros, infinities or a trivial problem. */
function feedsOnItself({ family, name, arguments: list }: Routine): boolean {
  const triangular = list.some((argument) => argument.name === 'diag');
  return family === 'solver' || triangular || /^(scal|rot)/.test(name);
}

/** The milliseconds that calls in a row take. */
export function timeTogether(call: () => unknown, stream: hip.Stream, times: number): number {
  const start = performance.now();
  for (let i = 0; i < times; i++) call();
  hip.streamSynchronize(stream);
  return performance.now() - start;
}

/** The milliseconds that calls take between events, so without the `restore` before each. */
export function timeEach(
  call: () => unknown,
  stream: hip.Stream,
  times: number,
  restore: () => void,
) {
  using start = hip.eventCreate();
  using stop = hip.eventCreate();
  let total = 0;
  for (let i = 0; i < times; i++) {
    restore();
    hip.eventRecord(start, stream);
    call();
    hip.eventRecord(stop, stream);
    hip.eventSynchronize(stop);
    total += hip.eventElapsedTime(start, stop);
  }
  return total;
}

/** Times a case on device arrays: `cold_iters` calls to warm up, then `iters` more. */
export function measure(library: Library, input: Case): Measurement {
  const problem = resolveProblem(library, input);
  using stream = hip.streamCreate();
  using handle = handleFor(library, input);
  library.api.setStream(handle, stream);
  if (input.norm_check && (refusalOf(problem) || isEmpty(problem))) {
    checkProblem(library, input, problem);
  }
  if (problem.unsupported) throw problem.unsupported;
  // The library says what is wrong with a flag or a size, before anything is allocated for it.
  if (refusalOf(problem)) bindCall(library, handle, problem, {})();

  const operands = makeOperands(problem);
  const error = input.norm_check ? checkResults(library, input, problem, operands) : undefined;

  using device = new DeviceOperands(operands, Boolean(input.HMM));
  using saved = feedsOnItself(problem.routine) ? new DeviceOperands(operands) : undefined;
  const call = bindCall(library, handle, problem, device.arguments);
  const time = (times: number) =>
    saved
      ? timeEach(call, stream, times, () => device.restoreFrom(saved, stream))
      : timeTogether(call, stream, times);
  const iterations = Math.max(1, Number(input.iters ?? 10));
  time(Number(input.cold_iters ?? 2));
  const microseconds = (time(iterations) * 1000) / iterations;

  const rate = (count: typeof flopCount) => {
    const total = count(problem.routine, problem.precision, problem.values) * problem.batchCount;
    return total > 0 ? total / (microseconds * 1000) : 0;
  };
  return {
    problem,
    microseconds,
    gflops: rate(flopCount),
    gigabytesPerSecond: rate(byteCount),
    error,
  };
}
