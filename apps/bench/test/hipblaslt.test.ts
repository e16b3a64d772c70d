import { describe, expect, test } from 'vitest';
import { run, runWithFault, scratchFiles } from './cli.js';

const file = scratchFiles();
const base = `category: quick, function: matmul, precision: *single_precision, initialization: hpl,
    M: 70, N: 60, K: 30, ldd: 71, beta: 2, bias_vector: 1, activation_type: gelu, gpu_arch: '942'`;
const matrix = (name, fields) => file(`${name}.yaml`, `Tests:\n- { ${base}, ${fields} }\n`);
const plain = matrix('plain', 'scaleC: 1');
const forward = matrix('forward', 'use_e: 1, amaxD: 1');
const backward = matrix('backward', 'use_e: 1, gradient: 1');

describe('hipblaslt-test', () => {
  test('passes these cases with the real matmul, whatever GPU they name', () => {
    const files = `--yaml ${plain} --yaml ${forward} --yaml ${backward}`;
    const { status, stdout } = runWithFault('none', 'hipblaslt-test', files);
    expect([status, stdout.trim().split('\n').at(-1)]).toEqual([0, '[  PASSED  ] 3 tests.']);
  });

  test.each([
    ['scale', plain, /D\(0, 0\) is /],
    ['activation', plain, /D\(\d+, \d+\) is /],
    ['last', plain, /D\(69, 59\) is 1,/],
    ['padding', plain, /D at offset 70 was changed/],
    ['device', plain, /D at offset 0 differs on device arrays/],
    ['aux', forward, /aux\(2, 0\) is 1,/],
    ['amax', forward, /amaxD\(0, 0\) is 1,/],
    ['bias', backward, /bias\(3, 0\) is 1,/],
  ])('finds the fault "%s", with a command that reproduces it', (fault, yaml, message) => {
    const { status, stdout } = runWithFault(fault, 'hipblaslt-test', `--yaml ${yaml}`);
    expect(stdout).toMatch(message);
    expect(status).toBe(1);
    const [, command, line] = /^To reproduce: (\S+) (.+)$/m.exec(stdout);
    expect(runWithFault(fault, command, line).stderr).toMatch(message);
  });
});

describe('hipblaslt-bench', () => {
  test("prints upstream's columns", () => {
    const { status, stdout } = run('hipblaslt-bench', '--precision f32_r');
    expect(status).toBe(0);
    expect(stdout.replace(/,[\d.]+,[\d.]+\n$/, '').split('\n')).toEqual([
      'transA,transB,M,N,K,alpha,lda,stride_a,beta,ldb,stride_b,ldc,stride_c,ldd,stride_d,d_type,compute_type,activation_type,bias_vector,hipblaslt-Gflops,us',
      'N,N,128,128,128,1,128,16384,0,128,16384,128,16384,128,16384,f32_r,f32_r,none,0',
    ]);
  });

  test('verifies and times every algorithm of a group', () => {
    const line = '-v --json --algo_method all --group_sizes 9x8x7,20x3x5';
    const result = JSON.parse(run('hipblaslt-bench', line).stdout);
    expect(result).toMatchObject({ a_type: 'f16_r', problems: 2, ...result.solutions[0] });
    expect(new Set(result.solutions.map((each) => each.kernel_name)).size).toBeGreaterThan(1);
    expect((result.gflops * result.us * 1000) / (2 * (504 + 300))).toBeCloseTo(1, 3);
    expect(result.norm_error).toBeLessThan(2 ** -10);
  });

  test('times the cases of files, with flags over their fields', () => {
    const { stdout } = run('hipblaslt-bench', `--yaml ${plain} --yaml ${backward} -k 4 --json`);
    expect(JSON.parse(stdout)).toMatchObject([
      { M: 70, K: 4, epilogue: 'gelu_bias' },
      { M: 70, K: 4, epilogue: 'dgelu_bgrad' },
    ]);
  });

  test.each([
    ['--lda 3', 'ld must be at least rows (128), got 3'],
    ['--activation_type tanh', 'It must be one of none relu gelu'],
    ['-r f64_r --compute_type s', 'no algorithm takes'],
    ['--group_sizes 8x8,4x4x4', 'It must be like 64x32x16'],
    ['-m 9000000 -k 9000000', 'cannot allocate a matrix, which takes 1.62e+5 GB'],
    ['-f gemm', "hipblaslt has no function 'gemm'"],
  ])('says what is wrong with %s', (line, message) => {
    const { status, stderr } = run('hipblaslt-bench', line);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
