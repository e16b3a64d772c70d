import { expect, test } from 'vitest';
import { run } from './cli.js';

const bench = (line) => run('hipblas-bench', line);

test("prints upstream's header and a row that agrees with itself", () => {
  const { status, stdout, stderr } = bench(
    '-f gemm -r f32_r --transposeA N --transposeB T -m 96 -n 64 -k 32 --alpha 1.5 --lda 100 --ldb 64 --beta -2 --ldc 96',
  );
  const [header, row] = stdout.trim().split('\n');
  expect(status).toBe(0);
  expect(header).toBe('transA,transB,M,N,K,alpha,lda,ldb,beta,ldc,hipblas-Gflops,us');
  expect(row).toMatch(/^N,T,96,64,32,1.5,100,64,-2,96,/);
  const [gflops, us] = row.split(',').slice(-2);
  expect((gflops * us * 1000) / (2 * 96 * 64 * 32)).toBeCloseTo(1, 3);
  expect(stderr).toMatch(/^Device 0: .+, ISA \w+, \d+ threads?\n$/);
});

test.each([
  '-r s -m 300 -n 200 -k 100 --beta 1',
  '-r d --transposeA t -m 33 -n 1 -k 700 --lda 701',
  '-f gemm_batched -r c --transposeB C --alphai 2 --betai -1 --batch_count 3',
  '-f gemm_strided_batched -r f64_c --transposeA C -m 5 -n 6 -k 7 --stride_a 3 --batch_count 9',
  '-m 0',
])('verifies %s', (line) => {
  const { status, stdout } = bench(`${line} -v 1 -i 1 -j 0`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/,us,norm_error\n/);
  expect(Number(stdout.split(',').at(-1))).toBeLessThan(1e-5);
});

test.each([
  ['--lad 3', "unknown option '--lad'"],
  ['-m many', "option '-m, --sizem <n>' argument 'many' is invalid"],
  ['-n -5', 'n must be at least 0, got -5'],
  ['--lda 64', 'lda must be at least m (128), got 64'],
  ['--transposeA X', "transA must be 'N', 'T' or 'C'"],
  ['-f gemn', "no function 'gemn'"],
  ['-r f99', '--precision'],
  ['-i 0', '--iters'],
  ['--alpha x', '--alpha'],
  ['-m 9000000 -k 9000000', 'cannot allocate A'],
])('answers %s with one line', (line, message) => {
  const { status, stdout, stderr } = bench(line);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^hipblas-bench: [^\n]+\n$/);
  expect(stderr).toContain(message);
});

test('--help lists the flags and the functions', () => {
  const { status, stdout } = bench('--help');
  expect(status).toBe(0);
  for (const word of ['--transposeA', '--batch_count', '--verify', 'gemm_strided_batched']) {
    expect(stdout).toContain(word);
  }
});
