import { expect, test } from 'vitest';
import { run } from './cli.js';

test.each(['hipblas-test', 'rocblas-test', 'hipblaslt-test'])(
  '%s passes test-matrix/',
  (command) => {
    const { status, stdout } = run(command, '');
    expect(status, stdout.slice(0, 8000)).toBe(0);
    expect(stdout).toMatch(/\[ {2}PASSED {2}\] \d{4,} tests\.\n$/);
  },
);
