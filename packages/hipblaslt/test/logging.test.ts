import { readFileSync } from 'node:fs';
import * as lt from '@rocjs/hipblaslt';
import { afterEach, expect, test, vi } from 'vitest';
import { runProgram, scratchPath } from './program.js';
import { expectRefusal, matrix } from './reference.js';

afterEach(() => vi.unstubAllEnvs());

function logged(variable, value) {
  const path = scratchPath('lt_%i.log');
  vi.stubEnv('HIPBLASLT_LOG_FILE', path);
  vi.stubEnv(variable, value);
  const handle = lt.createHandle();
  lt.heuristicsCacheClear();
  const [x, d] = [matrix(2, 2), matrix(2, 2)];
  const run = (a) =>
    lt.matmul(
      handle,
      lt.matmulDescCreate('f32'),
      1,
      a,
      x.layout,
      x.data,
      x.layout,
      0,
      null,
      null,
      d.data,
      d.layout,
    );
  run(x.data);
  expect(() => run(null)).toThrow();
  return readFileSync(path.replace('%i', process.pid), 'utf8');
}

const layersIn = (text) =>
  new Set(
    text
      .trim()
      .split('\n')
      .map((line) => line.split('][')[3]),
  );

test.each([1, 2, 3, 4, 5])('level %i adds its layer to those below', (level) => {
  const expected = ['error', 'trace', 'hints', 'info', 'api'].slice(0, level);
  expect(layersIn(logged('HIPBLASLT_LOG_LEVEL', `${level}`))).toEqual(new Set(expected));
});

test('the mask picks layers, and the bench layer writes commands', () => {
  expect(layersIn(logged('HIPBLASLT_LOG_MASK', '9'))).toEqual(new Set(['error', 'info']));
  expect(logged('HIPBLASLT_LOG_MASK', '32')).toMatch(/^hipblaslt-bench -m 2 -n 2 -k 2 /);
});

test('without a file the log goes to standard output', async () => {
  const { stdout } = await runProgram('', { HIPBLASLT_LOG_LEVEL: '5' });
  expect(stdout).toContain("[matmulDescCreate] computeType='f32'");
});

test('a bad variable is named', () => {
  vi.stubEnv('HIPBLASLT_LOG_LEVEL', 'all');
  expectRefusal(
    lt.createHandle,
    'invalid_value',
    "HIPBLASLT_LOG_LEVEL must be a whole number from 0 to 5, got 'all'",
  );
});

test('a bench line states a scale type that is not that of the sums', async () => {
  const body = `const x = Float32Array.of(1), one = lt.matrixLayoutCreate('f32', 1, 1);
    desc.scaleType = 'f16';
    lt.matmul(handle, desc, 1, x, one, x, one, 0, null, null, x.slice(), one);`;
  const { stdout } = await runProgram(body, { HIPBLASLT_LOG_MASK: '32' });
  expect(stdout).toContain(' --scale_type f16_r ');
});
