import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { matrixOf, run, runWithFault, scratchFiles } from '../cli.js';

const file = scratchFiles();
const sizes = file('sizes.yaml', matrixOf('name: sizes, M: 1..20'));
const mixed = file('mixed.yaml', matrixOf('name: complex', 'name: real, a_type: f32_r, M: 1..300'));

function listed(line, env) {
  const { stdout } = run('rocblas-test', `--yaml ${sizes} --gtest_list_tests ${line}`, env);
  return stdout.split('\n').filter((text) => text.startsWith('  '));
}

test('lists one indented line a case, and filters by name', () => {
  expect(new Set(listed('')).size).toBe(20);
  expect(listed('--gtest_filter=*quick*gemm*f32_c_CN_1?_*-*_CN_10_*')).toHaveLength(9);
});

test('shards share the tests out', () => {
  const shards = [0, 1, 2].map((i) => listed('', { GTEST_TOTAL_SHARDS: 3, GTEST_SHARD_INDEX: i }));
  expect(shards.map((shard) => shard.length)).toEqual([7, 7, 6]);
  expect(shards.flat().sort()).toEqual(listed('').sort());
});

test('a sample depends on its seed alone', () => {
  const sample = listed('--sample 5 --seed 1');
  expect(new Set(sample).size).toBe(5);
  expect(listed('--sample 5 --seed 1')).toEqual(sample);
  expect(listed('--sample 5 --seed 2')).not.toEqual(sample);
});

test('counts skips by reason', () => {
  const tests = matrixOf(
    'api: [FORTRAN, C, C_64]',
    'M: 1, os_flags: WINDOWS',
    'M: 2, backend_flags: NVIDIA',
    "M: 3, gpu_arch: '90a'",
    'M: 4',
    'function: trsm_internal_interfaces',
    'M: 4000, N: 4000',
  );
  const yaml = file('skips.yaml', `Known bugs:\n- { function: 'gem*', M: 4 }\n${tests}`);
  const env = { HIPBLAS_CLIENT_RAM_GB_LIMIT: '0.1' };
  const { status, stdout } = run('hipblas-test', `--yaml ${yaml}`, env);
  expect(status).toBe(0);
  expect(stdout.trim().split('\n').slice(2)).toEqual([
    '[  SKIPPED ] 2 tests: differs from another case only in api',
    '[  SKIPPED ] 1 test: for another system (os_flags)',
    '[  SKIPPED ] 1 test: for another backend (backend_flags)',
    '[  SKIPPED ] 1 test: for a particular GPU (gpu_arch)',
    '[  SKIPPED ] 1 test: known bug',
    "[  SKIPPED ] 1 test: tests upstream's private API",
    '[  SKIPPED ] 1 test: over the RAM limit',
    '[  PASSED  ] 1 test.',
  ]);
});

test('an unknown function fails, and its name stays one word of the command', () => {
  const yaml = file('unknown.yaml', matrixOf("function: 'gemn; ls'", 'function: gemn_bad_arg'));
  const { status, stdout } = run('rocblas-test', `--yaml ${yaml}`);
  expect(status).toBe(1);
  expect(stdout).toContain("rocblas has no function 'gemn'");
  expect(stdout).toContain("rocblas-bench -f 'gemn; ls' ");
  expect(stdout).toContain(' 2 FAILED TESTS');
});

test('a run with failures fails even if its reader leaves early', () => {
  const yaml = file('many.yaml', matrixOf('function: gemn, M: 1..300'));
  const bin = fileURLToPath(new URL('../../bin/rocblas-test.js', import.meta.url));
  const pipeline = ['-o', 'pipefail', '-c', '"$@" | head -1', 'bash', process.execPath, bin];
  expect(spawnSync('bash', [...pipeline, '--yaml', yaml]).status).toBe(1);
});

test('finds included files through -I', () => {
  const included = file('elsewhere/part.yaml', matrixOf('M: 2'));
  const yaml = file('whole.yaml', 'include: part.yaml\n');
  expect(run('rocblas-test', `--yaml ${yaml} -I ${dirname(included)}`).status).toBe(0);
});

test.each([
  ['hang', 'timed out after 2 s'],
  ['crash', 'ended with SIGKILL'],
])('a %s fails one test, and the rest run', (fault, message) => {
  const env = { ROCBLAS_TEST_TIMEOUT: fault === 'hang' ? '2' : '' };
  const { status, stdout } = runWithFault(fault, 'rocblas-test', `--yaml ${mixed}`, env);
  expect(status).toBe(1);
  expect(stdout).toContain(message);
  expect(stdout).toContain('[  PASSED  ] 300 tests.');
});

test('runs in one process for a debugger', () => {
  const env = { ROCBLAS_TEST_NO_SIGACTION: '1' };
  expect(runWithFault('crash', 'rocblas-test', `--yaml ${mixed}`, env).signal).toBe('SIGKILL');
});

test('the XML report is well formed whatever a message holds', () => {
  const path = file('reports/out.xml');
  runWithFault('message', 'rocblas-test', `--yaml ${mixed} --gtest_output=xml:${path}`);
  const text = readFileSync(path, 'utf8');
  expect(XMLValidator.validate(text)).toBe(true);
  const options = { ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true };
  const { testsuites } = new XMLParser(options).parse(text);
  const [complex, real] = testsuites.testsuite;
  expect(testsuites).toMatchObject({ tests: '301', failures: '1' });
  expect(complex.testcase.failure.message).toContain('<a b="c"> & \ufffd ]]>\nnext line');
  expect(real.testcase).toHaveLength(300);
});

test('the JSON report has every test', () => {
  const path = file('out.json');
  runWithFault('message', 'hipblas-test', `--yaml ${mixed} --gtest_output=json:${path}`);
  const report = JSON.parse(readFileSync(path, 'utf8'));
  const [complex, real] = report.testsuites;
  expect(report).toMatchObject({ tests: 301, failures: 1 });
  expect(complex.testsuite[0].failures[0].failure).toContain('\u0001 ]]>\nnext line');
  expect(real.testsuite).toHaveLength(300);
});

test.each([
  ['--gtest_filter=*nothing*', {}, 'no test ran'],
  ['--gtest_output=html:x', {}, '--gtest_output must be'],
  [`--gtest_output=xml:${sizes}/x`, {}, 'cannot write the report'],
  ['--yaml missing.yaml', {}, 'missing.yaml'],
  ['', { ROCBLAS_TEST_TIMEOUT: 'soon' }, 'ROCBLAS_TEST_TIMEOUT must be a number of seconds'],
  ['', { GTEST_TOTAL_SHARDS: '2', GTEST_SHARD_INDEX: '2' }, 'GTEST_SHARD_INDEX must be'],
])('answers %s %o with one line', (line, env, message) => {
  const { status, stderr } = run('rocblas-test', `--yaml ${sizes} ${line}`, env);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^rocblas-test: [^\n]+\n$/);
  expect(stderr).toContain(message);
});
