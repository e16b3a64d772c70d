import { readFileSync } from 'node:fs';
import * as blas from '@rocjs/rocblas';
import { expect, test } from 'vitest';
import { run, scratchFiles } from './cli.js';

const file = scratchFiles();
const tune = (line, env = {}) => run('rocblas-gemm-tune', `${line} -i 1 -j 0`, env);
const solutions = (...types) => blas.gemmExGetSolutionsByType(blas.createHandle(), ...types);

test('tunes each distinct gemm of a profile log, into a file that rocblas takes', () => {
  const profile = file('profile.yaml');
  const logging = { ROCBLAS_LAYER: '4', ROCBLAS_LOG_PROFILE_PATH: profile };
  const calls = [
    '-f gemm -r s',
    '-f gemm_ex -r s',
    '-f axpy',
    '-f gemm_batched_ex -r h --compute_type s --batch_count 2',
    '-f gemm_strided_batched -r z --batch_count 3 --transposeA C',
  ].map((flags) => `${flags} -m 9 -n 8 -k 7`);
  for (const line of calls) run('rocblas-bench', line, logging);

  const output = file('tuned.csv');
  const overriding = { ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH: output };
  const { status, stdout, stderr } = tune(`--yaml ${profile} -o ${output}`, overriding);
  expect(status, stderr).toBe(0);
  const start = 'transA,transB,M,N,batch_count,K,alpha,beta,lda,ldb,ldc';
  const end = 'input_type,output_type,compute_type,solution_index';
  expect(stdout.replace(/\d+$/gm, '#').split('\n')).toEqual([
    `${start},${end}`,
    'N,N,9,8,1,7,1,0,9,7,9,f32_r,f32_r,f32_r,#',
    'N,N,9,8,2,7,1,0,9,7,9,f16_r,f16_r,f32_r,#',
    '',
    `${start},stride_a,stride_b,stride_c,${end}`,
    'C,N,9,8,3,7,1,0,7,7,9,63,56,72,f64_c,f64_c,f64_c,#',
    '',
  ]);
  const [single, half] = stdout.match(/\d+$/gm).map(Number);
  expect(solutions('f32', 'f32', 'f32')).toContain(single);
  expect(solutions('f16', 'f16', 'f32')).toContain(half);
  expect(readFileSync(output, 'utf8')).toBe(`# rocblas-gemm-tune format 1\n${stdout}`);

  const replay = run('rocblas-bench', `--yaml ${profile} -v 1`, overriding);
  expect(replay.status, replay.stderr).toBe(0);
  expect(replay.stderr).not.toContain('Warning');
}, 60_000);

test('names a problem that cannot run, and tunes the rest', () => {
  const line = (lda) =>
    `- { rocblas_function: rocblas_sgemm, transA: N, transB: N, M: 4, N: 4, K: 4, lda: ${lda} }\n`;
  const { status, stdout, stderr } = tune(`--yaml ${file('bad.yaml', line(3) + line(4))}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/bad.yaml: \w+ is left out: .*lda must be at least m \(4\), got 3/);
  expect(stdout).toMatch(/^transA.*\nN,N,4,4,1,4,.*\n$/);
});

test('refuses a log with no gemm, and an output that is some other file', () => {
  const text = '- { rocblas_function: rocblas_saxpy, N: 4 }\n';
  const log = file('axpy.yaml', text);
  expect(tune(`--yaml ${log}`).stderr).toContain('there is no gemm to tune in');
  expect(tune(`--yaml ${log} -o ${log}`).stderr).toContain('exists and was not written with');
  expect(readFileSync(log, 'utf8')).toBe(text);
});

const int8Gemm = `Tests:
- { function: gemm, precision: *int8_precision, transA: N, transB: N, M: 4, N: 4, K: 4 }`;

test('tunes a gemm whose types only gemm_ex has', () => {
  const { stdout } = tune(`--yaml ${file('int8.yaml', int8Gemm)}`);
  expect(stdout).toContain('\nN,N,4,4,1,4,1,0,4,4,4,i8_r,i32_r,i32_r,');
});

test('refuses an output that cannot be written before it tunes', () => {
  const log = file('int8.yaml', int8Gemm);
  const { status, stdout, stderr } = tune(`--yaml ${log} -o ${log}.absent/tuned.csv`);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain(`cannot write ${log}.absent/tuned.csv: `);
});
