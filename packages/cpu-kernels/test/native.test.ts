import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

// Built by `npm run build:tests`.
const executable = fileURLToPath(new URL('../build/kernel-tests', import.meta.url));
const names = execFileSync(executable, ['--list'], { encoding: 'utf8' }).trimEnd().split('\n');
const groups = [...new Set(names.map((name) => name.slice(0, name.indexOf('/'))))];

const run = (...args: string[]) => spawnSync(executable, args, { encoding: 'utf8' });

test.each(groups)('%s', (group) => {
  const { stdout, status, signal } = run(`${group}/`);
  const count = names.filter((name) => name.includes(`${group}/`)).length;
  const rest = stdout.split('\n').filter((line) => line !== '' && !line.endsWith(': ok'));
  expect({ rest, status, signal }).toEqual({
    rest: [`${count} passed, 0 failed`],
    status: 0,
    signal: null,
  });
});

test('a filter that matches no test is a failure', () => {
  expect(run('no such test')).toMatchObject({ status: 1, stdout: '0 passed, 0 failed\n' });
});
