import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clientFunction, elementTypes, functionsOf, typeFieldsOf } from '@rocjs/blas-spec';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { blasBench } from '../src/bench/blas-bench.js';
import { benchCommand } from '../src/bench/command.js';
import { rocblas } from '../src/libraries.js';
import { run } from './cli.js';

const folder = mkdtempSync(join(tmpdir(), 'rocjs-logs-'));
afterAll(() => rmSync(folder, { recursive: true }));
const linesOf = (name) => readFileSync(join(folder, name), 'utf8').trim().split('\n');

/** Every function in every precision, with nothing at its default that has another value. */
const cases = rocblas.routines.flatMap(functionsOf).flatMap(({ routine, form, precisions }) =>
  precisions.map(({ types }) => ({
    function: clientFunction(routine, form),
    ...Object.fromEntries(
      typeFieldsOf(routine).map(([field, type]) => [field, elementTypes[types[type]].client[0]]),
    ),
    ...{ M: 7, N: 5, K: 3, KL: 2, KU: 1, lda: 9, ldb: 10, ldc: 11, ldd: 12, incx: 2, incy: -3 },
    ...{ alpha: -1, alphai: 2, beta: 2, uplo: 'L', side: 'R', diag: 'U', transB: 'T' },
    ...{ transA: 'N', batch_count: 2, stride_scale: 2, outofplace: true },
  })),
);

function benchFile(file, logs) {
  const { status, stderr } = run('rocblas-bench', `--yaml ${join(folder, file)} -i 1 -j 0`, {
    ROCBLAS_LAYER: '6',
    ROCBLAS_LOG_BENCH_PATH: join(folder, `${logs}.sh`),
    ROCBLAS_LOG_PROFILE_PATH: join(folder, `${logs}.yaml`),
  });
  expect(status, stderr.slice(-2000)).toBe(0);
}

beforeAll(() => {
  writeFileSync(join(folder, 'all.yaml'), `Tests: ${JSON.stringify(cases)}`);
  benchFile('all.yaml', 'first');
});

test('the line that hipblas-bench logs runs in a shell as it is', () => {
  const { stderr } = run('hipblas-bench', '-f gemm -i 1 -j 0', { ROCBLAS_LAYER: '2' });
  const lines = stderr.split('\n').filter((line) => line.includes('rocblas-bench'));
  expect(lines).toHaveLength(1);
  expect(execSync(lines[0], { encoding: 'utf8', stdio: 'pipe' })).toContain(
    'rocblas-Gflops,us\nN,N,128,128,128,1,128,128,0,128,',
  );
});

test('the bench line of every function makes a call that logs the same line', () => {
  const lines = linesOf('first.sh');
  expect(new Set(lines.map((line) => line.split(' ')[3]))).toEqual(
    new Set(cases.map((each) => each.function)),
  );
  vi.stubEnv('ROCBLAS_LAYER', '2');
  vi.stubEnv('ROCBLAS_LOG_BENCH_PATH', join(folder, 'again.sh'));
  for (const method of ['log', 'error']) vi.spyOn(console, method).mockImplementation(() => {});
  const command = benchCommand(blasBench(rocblas)).exitOverride();
  for (const line of lines) {
    command.parse([...line.split(' ').slice(2), '-i', '1', '-j', '0'], { from: 'user' });
  }
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  expect(linesOf('again.sh')).toEqual(lines);
});

test('replaying the profile of every function gives the same profile', () => {
  benchFile('first.yaml', 'replayed');
  expect(linesOf('first.yaml')).toHaveLength(new Set(linesOf('first.sh')).size);
  expect(linesOf('replayed.yaml')).toEqual(linesOf('first.yaml'));
});
