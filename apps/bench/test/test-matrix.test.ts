import { expect, test } from 'vitest';
import { clientFunctions } from '../src/case/problem.js';
import { hipblas, rocblas } from '../src/libraries.js';
import { run } from './cli.js';

test.each([hipblas, rocblas])(
  '$name-test passes test-matrix/, which has every routine',
  (library) => {
    const { status, stdout } = run(`${library.name}-test`, '', {
      GTEST_LISTENER: 'PASS_LINE_IN_LOG',
    });
    const lines = stdout.trim().split('\n');
    const others = lines.filter((line) => !line.startsWith('[       OK ]'));
    expect(status, others.slice(0, 60).join('\n')).toBe(0);
    expect(lines.at(-1)).toMatch(/^\[ {2}PASSED {2}\] \d{3,} tests\.$/);

    const passed = lines.filter((line) => line.startsWith('[       OK ]')).join('\n');
    const untested = [...clientFunctions(library).keys()].filter(
      (name) => !new RegExp(`_${name}_b?[fi]\\d`).test(passed),
    );
    expect(untested).toEqual([]);
  },
);
