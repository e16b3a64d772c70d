// Timing the algorithms of a matmul case, and upstream's columns for them.
import { elementTypes } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import type { Report } from '../bench/client.js';
import { timeEach, timeTogether } from '../bench/measure.js';
import { sixDigits } from '../bench/report.js';
import type { Case } from '../case/case.js';
import { algorithmsOf, launcherOf } from './launch.js';
import { bareLauncher, checkAlgorithm } from './matmul-case.js';
import { bytesOf, DeviceMemory, makeOperands, type Operands } from './operands.js';
import { type Matmul, matmulsOf } from './problem.js';

/** The mean microseconds of a call on device arrays. */
function time(handle: lt.Handle, input: Case, matmuls: Matmul[], group: Operands[], algo: lt.Algo) {
  using stream = hip.streamCreate();
  using memory = new DeviceMemory(Boolean(input.HMM));
  const [cold, iterations] = [
    Number(input.cold_iters ?? 2),
    Math.max(1, Number(input.iters ?? 10)),
  ];
  const wanted = Math.ceil((Number(input.rotating ?? 0) * 2 ** 20) / bytesOf(matmuls));
  const copies = Math.max(1, Math.min(wanted, cold + iterations));
  const calls = Array.from({ length: copies }, () => {
    const arrays = group.map((operands) => memory.upload(operands));
    return launcherOf(handle, input, matmuls, arrays, memory).bind(algo, stream);
  });
  let turn = 0;
  const call = () => calls[turn++ % copies]?.();
  timeTogether(call, stream, cold);
  const milliseconds = input.use_gpu_timer
    ? timeEach(call, stream, iterations, () => undefined)
    : timeTogether(call, stream, iterations);
  return (milliseconds * 1000) / iterations;
}

const spelling = (type: lt.DataType) => elementTypes[type].client[0];

/** The columns before the figures. A group has those of its first problem. */
function argumentsOf(input: Case, matmul: Matmul) {
  const { A, B, C, D, bias } = matmul.layouts;
  return {
    ...(input.log_function_name ? { function: input.function } : {}),
    ...{ transA: matmul.transA, transB: matmul.transB, M: matmul.m, N: matmul.n, K: matmul.k },
    ...{ alpha: sixDigits(matmul.alpha), lda: A.ld, stride_a: A.stridedBatchOffset },
    ...{ beta: sixDigits(matmul.beta), ldb: B.ld, stride_b: B.stridedBatchOffset },
    ...{ ldc: C.ld, stride_c: C.stridedBatchOffset, ldd: D.ld, stride_d: D.stridedBatchOffset },
    d_type: spelling(D.type),
    compute_type: `${matmul.computeType}_r`,
    activation_type: matmul.activation,
    bias_vector: bias ? 1 : 0,
  };
}

/** Times each algorithm that a case asks for. The CSV has a row for each, the quickest first. */
export function timeMatmulCase(input: Case): Report {
  using handle = lt.createHandle();
  const matmuls = matmulsOf(input);
  const algos = algorithmsOf(handle, input, bareLauncher(handle, input, matmuls));
  const group = matmuls.map((matmul, index) => makeOperands(input, matmul, index));
  const first = matmuls[0] as Matmul;
  const { A, B, C, D } = first.layouts;
  const flops = matmuls.reduce((sum, { m, n, k }) => sum + 2 * m * n * k * D.batchCount, 0);

  const runs = algos.map((algo) => {
    const error = input.norm_check
      ? checkAlgorithm(handle, input, matmuls, group, algo)
      : undefined;
    const us = time(handle, input, matmuls, group, algo);
    return {
      gflops: sixDigits(flops && flops / (us * 1000)),
      us: sixDigits(us),
      ...(error === undefined ? {} : { norm_error: sixDigits(error) }),
      solution_index: algo.index,
      kernel_name: algo.name,
    };
  });
  runs.sort((a, b) => a.us - b.us);

  const stated = argumentsOf(input, first);
  const rows = runs.map(({ gflops, solution_index, kernel_name, ...figures }) => ({
    ...stated,
    'hipblaslt-Gflops': gflops,
    ...figures,
    ...(input.print_kernel_info || runs.length > 1 ? { solution_index, kernel_name } : {}),
  }));
  const [a_type, b_type, c_type] = [A, B, C].map(({ type }) => spelling(type));
  return {
    title: `matmul ${a_type} ${b_type} ${c_type} ${stated.d_type} ${first.epilogue}`,
    csv: [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].join('\n'),
    json: JSON.stringify({
      ...{ library: 'hipblaslt', function: 'matmul', a_type, b_type, c_type, ...stated },
      ...{ epilogue: first.epilogue, batch_count: D.batchCount, problems: matmuls.length },
      ...runs[0],
      solutions: runs.length > 1 ? runs : undefined,
    }),
  };
}
