// hipblaslt, for the test runner and the bench command.
import type { BenchClient } from '../bench/client.js';
import type { Case } from '../case/case.js';
import type { TestClient } from '../gtest/client.js';
import { caseName, readCases } from '../matrix/index.js';
import { restriction } from '../testing/restrictions.js';
import { shippedFiles } from '../testing/shipped-files.js';
import { auxiliaryChecks } from './auxiliary.js';
import { checkBadArguments } from './bad-arguments.js';
import { checkMatmulCase } from './matmul-case.js';
import { timeMatmulCase } from './measure.js';
import { bytesOf } from './operands.js';
import { matmulOptions, reproduction } from './options.js';
import { apiMethodOf, matmulsOf } from './problem.js';

const checks = new Map([
  ['matmul', checkMatmulCase],
  ['matmul_bad_arg', checkBadArguments],
  ...Object.entries(auxiliaryChecks),
]);

/** The input, two results, a device copy, a scratch copy, and doubles for the reference. */
const storedCopies = 8;

const shared = {
  name: 'hipblaslt',
  nameOf: caseName,
  // Upstream names GPUs for the types and epilogues that they have, and the CPU device has all.
  restriction: (input: Case) => restriction({ ...input, gpu_arch: '' }),
  execute(input: Case): void {
    const check = checks.get(input.function);
    if (!check) throw new Error(`hipblaslt has no function '${input.function}'`);
    check(input);
  },
} as const;

export const hipblasltTest: TestClient = {
  ...shared,
  defaultFiles: () => shippedFiles('hipblaslt'),
  read: (file, includeDirs) => readCases(file, { library: 'hipblaslt', includeDirs }),
  bytesNeeded(input) {
    try {
      return storedCopies * bytesOf(matmulsOf(input));
    } catch {
      // Running the case will say what is wrong with it.
      return 0;
    }
  },
  reproduce: (input) => reproduction(input, apiMethodOf(input)),
};

export const hipblasltBench: BenchClient = {
  ...shared,
  usualFunction: 'matmul',
  options: matmulOptions,
  epilogue: `
The result is CSV on standard output, a row for each algorithm and the quickest first.
With -v a wrong result ends with status 1. With --yaml, flags override the file.

Examples:
  hipblaslt-bench --precision f32_r -v
  hipblaslt-bench -r bf16_r -m 3072 -n 128 -k 768 --bias_vector --activation_type gelu
  hipblaslt-bench -r f8_r --d_type f16_r --c_type f16_r --scaleA --algo_method all --json`,
  isTimed: (input) => input.function === 'matmul',
  time: timeMatmulCase,
};
