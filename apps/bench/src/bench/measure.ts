import { byteCount, flopCount } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import { bindCall, checkArguments } from '../case/call.js';
import type { Case } from '../case/case.js';
import { type Problem, resolveProblem } from '../case/problem.js';
import { verify } from '../check/verify.js';
import { DeviceOperands } from '../data/device-operands.js';
import { makeOperands } from '../data/operands.js';
import type { Library } from '../libraries.js';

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

/** Times a case on device arrays: `cold_iters` calls to warm up, then `iters` in a row. */
export function measure(library: Library, input: Case): Measurement {
  const problem = resolveProblem(library, input);
  using stream = hip.streamCreate();
  using handle = library.api.createHandle();
  library.api.setStream(handle, stream);
  checkArguments(library, handle, problem);

  const operands = makeOperands(problem);
  using device = new DeviceOperands(operands);
  const call = bindCall(library, handle, problem, device.arguments);
  const repeat = (times: number) => {
    for (let i = 0; i < times; i++) call();
    hip.streamSynchronize(stream);
  };

  let error: number | undefined;
  if (input.norm_check) {
    repeat(1);
    error = verify(problem, operands, device.download());
  }

  repeat(Number(input.cold_iters));
  const start = performance.now();
  repeat(Number(input.iters));
  const microseconds = ((performance.now() - start) * 1000) / Number(input.iters);

  const rate = (count: typeof flopCount) =>
    (count(problem.routine, problem.precision, problem.values) * problem.batchCount) /
    (microseconds * 1000);
  return {
    problem,
    microseconds,
    gflops: rate(flopCount),
    gigabytesPerSecond: rate(byteCount),
    error,
  };
}
