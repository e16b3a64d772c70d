import { beforeAll, describe, expect, it } from 'vitest';
import { cases } from './programs/cases.js';
import { node, onThreads, pathOf } from './run.js';

describe.each([
  ['a script started alone', () => node([pathOf('programs/run-cases.js')])],
  ['three threads', () => onThreads(3, 'run-cases.js')],
])('%s', (_, run) => {
  let result: { status: number; stdout: string; stderr: string };
  beforeAll(async () => {
    result = await run();
  });

  it.each(Object.keys(cases))('%s', (name) => {
    expect(result.stdout, result.stderr).toContain(`ok ${name}\n`);
  });

  it('ends by itself, in silence', () => {
    expect(result).toMatchObject({ status: 0, stderr: '' });
  });
});
