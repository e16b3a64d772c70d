import { elementTypes, precisionsIn, typeFieldsOf } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import { expect, test } from 'vitest';
import { measure } from '../src/bench/measure.js';
import { clientFunctions } from '../src/case/problem.js';
import { hipblas, rocblas } from '../src/libraries.js';
import { validCase } from '../src/testing/bad-arguments.js';
import { run, scratchFiles } from './cli.js';

const file = scratchFiles();
const bench = (line) => run('rocblas-bench', line);

const shape =
  '--transposeA N --transposeB T -m 16 -n 32 -k 8 --lda 16 --ldb 32 --ldc 16 --ldd 16 --alpha 1.1 --beta 1';
const strides = '--stride_a 64 --stride_b 64 --stride_c 512 --stride_d 512 --batch_count 5';
const types = (input, output, compute) =>
  `--a_type ${input} --b_type ${input} --c_type ${output} --d_type ${output} --compute_type ${compute}`;

test.each([
  `-f gemm -r d ${shape}`,
  `-f gemm_batched -r h ${shape} --batch_count 5`,
  `-f gemm_strided_batched -r z ${shape} ${strides}`,
  `-f gemm_ex ${types('h', 'h', 's')} ${shape} --algo 0 --solution_index 0 --flags 0`,
  `-f gemm_batched_ex ${types('bf16_r', 's', 's')} ${shape} --batch_count 5 --outofplace`,
  `-f gemm_strided_batched_ex ${types('i8_r', 'i32_r', 'i32_r')} ${shape} ${strides}`,
  '-f gemv_batched --a_type f16_r --c_type f16_r --compute_type f32_r --transposeA N -m 128 --alpha 1 --lda 128 --incx 1 --beta 1 --incy 1 --batch_count 2',
  '-f gemv_strided_batched --transposeA t --stride_scale 2.5 --batch_count 2 --atomics_allowed --device 0',
])('takes and verifies %s', (line) => {
  const { status, stdout, stderr } = bench(`${line} -v 1 -i 1 -j 0`);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/,rocblas-Gflops,(rocblas-GB\/s,)?us,norm_error\n/);
});

test.each([hipblas, rocblas])('$name times and verifies every function', (library) => {
  for (const [name, { routine, form }] of clientFunctions(library)) {
    const [[, variable]] = typeFieldsOf(routine);
    const [precision] = elementTypes[precisionsIn(routine, form)[0].types[variable]].client;
    const input = { ...validCase(library, { function: name, precision }), norm_check: 1, iters: 1 };
    const { microseconds, gigabytesPerSecond, error } = measure(library, input);
    expect(microseconds * gigabytesPerSecond, name).toBeGreaterThan(0);
    // At most the rounding of an 8-bit float.
    expect(error, name).toBeLessThanOrEqual(2 ** -3);
  }
});

test('--json has both rates', () => {
  const result = JSON.parse(bench('-f gemv -r z -m 100 -n 50 --alphai 2 --json').stdout);
  expect(result).toMatchObject({ function: 'gemv', a_type: 'f64_c', M: 100, alpha: [1, 2] });
  expect((result.gflops * result.us * 1000) / (8 * 100 * 50)).toBeCloseTo(1, 1);
  expect((result.gbps * result.us * 1000) / (16 * 100 * 50)).toBeCloseTo(1, 0);
});

test('--yaml times each line of a log, and goes on after one that fails', () => {
  const line = (name, more) =>
    `- { rocblas_function: "rocblas_${name}", transA: "N", transB: "T", M: 8, N: 9, K: 7, ${more} }\n`;
  const yaml = file(
    'sizes.yaml',
    line('dgemm', 'ldd: 8, cold_iters: 2, iters: 10') +
      line('sgemm', 'lda: 1') +
      line('cgemm_batched', 'batch_count: 5'),
  );
  const { status, stdout, stderr } = bench(`--yaml ${yaml} --json -v 1`);
  expect(JSON.parse(stdout)).toMatchObject([
    { function: 'gemm', a_type: 'f64_r', ldb: 9, norm_error: 0 },
    { function: 'gemm_batched', a_type: 'f32_c', batch_count: 5 },
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/lda must be at least m \(8\), got 1\n.*1 of 3 cases failed\n$/);
  expect(bench(`--yaml ${yaml} --lda 8`).stdout.match(/^transA,/gm)).toHaveLength(3);
});

test('-r replaces all the types of the cases of a file', () => {
  const fields = 'function: [gemm, gemm_ex], transA: N, transB: N, M: 4, N: 4, K: 4';
  const yaml = file('half.yaml', `Tests: [{ ${fields}, precision: *hpa_half_precision }]`);
  expect(JSON.parse(bench(`--yaml ${yaml} -r d --json`).stdout)).toMatchObject([
    { function: 'gemm', a_type: 'f64_r' },
    { function: 'gemm_ex', a_type: 'f64_r', compute_type: 'f64_r' },
  ]);
});

test('every timed solve starts from the same right-hand side', () => {
  const seen = new Set();
  const dtrsv = (...values) => {
    const x = values.at(-2);
    if (x) {
      const copy = new Float64Array(x.length);
      hip.deviceSynchronize();
      hip.memcpy(copy, x);
      seen.add(copy.join());
    }
    blas.dtrsv(...values);
  };
  measure({ ...rocblas, api: { ...blas, dtrsv } }, { function: 'trsv', precision: 'd', N: 9 });
  expect(seen.size).toBe(1);
});
