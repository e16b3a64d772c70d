import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runProgram } from './process.js';

const folder = mkdtempSync(join(tmpdir(), 'rocblas-logs-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs `body`, printing the status and message of what it throws. */
function run(body, env) {
  const { stdout, stderr } = runProgram(
    `const blas = require('@rocjs/rocblas');
    const hip = require('@rocjs/hip-runtime');
    const of = (...values) => Float32Array.from(values);
    try {
      const handle = blas.createHandle();
      const sgemm = (alpha, a, beta, c, transA = 'n') =>
        blas.sgemm(handle, transA, 'T', 1, 1, 2, alpha, a, 2, of(1, 1), 1, beta, c, 1);
      ${body}
    } catch (error) { console.log(error.status, error.message); }`,
    env,
  );
  return { out: stdout, lines: stderr.split('\n').filter(Boolean) };
}

const once = 'sgemm(1.5, of(1, 0, 2), 0, of(0));';

test('nothing is logged unless asked for', () => {
  expect(run(once, { ROCBLAS_LAYER: '0' })).toEqual({ out: '', lines: [] });
});

test('each bit of ROCBLAS_LAYER adds its log', () => {
  expect(run(`${once} sgemm(7, of(1, 0, 2), 0, of(0));`, { ROCBLAS_LAYER: '4' }).lines).toEqual([
    '- { rocblas_function: "rocblas_sgemm", atomics_mode: atomics_allowed, transA: "N", transB: "T", M: 1, N: 1, K: 2, alpha: 2, lda: 2, ldb: 1, beta: 0, ldc: 1, call_count: 2 }',
  ]);
  expect(run(once, { ROCBLAS_LAYER: '3' }).lines).toEqual([
    'rocblas_sgemm,N,T,1,1,2,1.5,host,2,host,1,0,host,1,atomics_allowed',
    'npx rocblas-bench -f gemm -r f32_r --transposeA N --transposeB T -m 1 -n 1 -k 2 --alpha 1.5 --lda 2 --ldb 1 --beta 0 --ldc 1',
  ]);
});

test('a call is logged before it is refused, and its text cannot break the line', () => {
  const { out, lines } = run(`sgemm(1, null, 0, hip.malloc('f32', 1), '$(x),\\n');`, {
    ROCBLAS_LAYER: '7',
  });
  expect(out).toMatch(/^invalid_value sgemm: transA/);
  expect(lines).toHaveLength(3);
  expect(lines[0]).toMatch(/^rocblas_sgemm,invalid,T,1,1,2,1,0,2,host,1,0,0x[0-9a-f]+,1,/);
  expect(lines.join()).not.toContain('$');
});

test('a log file is added to, and gets the profile of a process that exits abruptly', () => {
  const [trace, profile] = [join(folder, 'trace'), join(folder, 'profile')];
  writeFileSync(trace, 'earlier\n');
  const env = {
    ROCBLAS_LAYER: '5',
    ROCBLAS_LOG_TRACE_PATH: trace,
    ROCBLAS_LOG_PROFILE_PATH: profile,
  };
  expect(run(`${once} process.exit();`, env).lines).toEqual([]);
  expect(readFileSync(trace, 'utf8')).toMatch(/^earlier\nrocblas_sgemm,.*\n$/);
  expect(readFileSync(profile, 'utf8')).toMatch(/call_count: 1 }\n$/);
});

test.each([
  [{ ROCBLAS_LAYER: 'trace' }, 'ROCBLAS_LAYER must be a whole number'],
  [{ ROCBLAS_LAYER: '2', ROCBLAS_LOG_BENCH_PATH: join(folder, 'no', 'log') }, 'BENCH_PATH: ENOENT'],
])('a bad variable is an error that names it', (env, message) => {
  expect(run('', env).out).toContain(message);
});

test('ROCBLAS_CHECK_NUMERICS=1 reports every operand that is read or written', () => {
  expect(run(once, { ROCBLAS_CHECK_NUMERICS: '1' }).lines).toEqual([
    'sgemm: input A has 0 NaN, 0 Inf, 0 denormal, 0 zero',
    'sgemm: input B has 0 NaN, 0 Inf, 0 denormal, 0 zero',
    'sgemm: output C has 0 NaN, 0 Inf, 0 denormal, 0 zero',
  ]);
});

test('ROCBLAS_CHECK_NUMERICS=2 warns of abnormal values alone, on the device too', () => {
  const body = `const a = hip.malloc('f32', 3); hip.memcpy(a, of(1e-40, 0, 1)); sgemm(1, a, 0, of(0));`;
  expect(run(body, { ROCBLAS_CHECK_NUMERICS: '2' })).toEqual({
    out: '',
    lines: ['sgemm: input A has 0 NaN, 0 Inf, 1 denormal, 0 zero'],
  });
});

test.each([
  ['a NaN that is read', 'sgemm(1, of(NaN, 0, 1), 0, of(0))', /^check_numerics_fail .*input A/],
  ['an overflow', 'sgemm(1e30, of(1e30, 0, 1), 0, of(0))', /^check_numerics_fail .*output C/],
  ['no padding, nor C when beta is 0', 'sgemm(1, of(1, NaN, 1), 0, of(NaN))', /^$/],
  ['no A when alpha is 0', 'sgemm(0, of(NaN, NaN, NaN), 2, of(1))', /^$/],
  ['a short array as usual', 'sgemm(1, of(1), 0, of(0))', /^invalid_size sgemm: A/],
  [
    'no unused triangle',
    "blas.strmv(handle, 'U', 'N', 'U', 2, of(NaN, NaN, 1, NaN), 2, of(1, 1), 1)",
    /^$/,
  ],
])('ROCBLAS_CHECK_NUMERICS=4 minds %s', (_, body, outcome) => {
  expect(run(body, { ROCBLAS_CHECK_NUMERICS: '4' }).out).toMatch(outcome);
});
