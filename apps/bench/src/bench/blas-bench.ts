import { Help } from 'commander';
import type { Library } from '../libraries.js';
import { caseName } from '../matrix/index.js';
import { executeCase, isRoutineCall } from '../testing/execute.js';
import { restriction } from '../testing/restrictions.js';
import type { BenchClient } from './client.js';
import { measure } from './measure.js';
import { caseOptions } from './options.js';
import { describeFunction, toCsv, toJson } from './report.js';

function epilogue(library: Library, name: string): string {
  const names = new Help().boxWrap(library.routines.map((routine) => routine.name).join(' '), 78);
  return `
Functions. Most also have batched forms, named like gemm_batched_ex and
gemm_strided_batched:
${names.replace(/^/gm, '  ')}

The result is CSV on standard output; the device is named on standard error. With
-v 1 a wrong result ends with status 1. With --yaml, flags override the file.
ROCJS_NUM_THREADS and ROCJS_ISA limit the threads and the instruction set.

Examples:
  ${name} -f gemm -r f32_r -m 2048 -n 2048 -k 2048 -v 1
  ${name} -f gemv_strided_batched -r z -m 32 -n 32 --batch_count 1000 --json
  ${name} --yaml sizes.yaml -i 20`;
}

/** hipblas or rocblas, for the bench command. */
export function blasBench(library: Library): BenchClient {
  return {
    name: library.name,
    usualFunction: 'gemm',
    options: caseOptions(library),
    epilogue: epilogue(library, `${library.name}-bench`),
    nameOf: caseName,
    restriction,
    isTimed: isRoutineCall,
    execute: (input) => executeCase(library, input),
    time(input) {
      const measurement = measure(library, input);
      return {
        title: describeFunction(measurement.problem),
        csv: toCsv(library, measurement),
        json: toJson(library, measurement),
      };
    },
  };
}
