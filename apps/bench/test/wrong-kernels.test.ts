import { describe, expect, test } from 'vitest';
import { matrixOf, run, runWithFault, scratchFiles } from './cli.js';

const file = scratchFiles();
const product = file('product.yaml', matrixOf('alpha: 2, beta: 3, ldc: 6'));
const invalid = file('invalid.yaml', matrixOf('lda: 6'));
const badArguments = file('bad-arguments.yaml', matrixOf('function: gemm_bad_arg'));

describe.each(['hipblas', 'rocblas'])('%s-test', (library) => {
  test('passes these cases with the real kernel', () => {
    const files = `--yaml ${product} --yaml ${invalid} --yaml ${badArguments}`;
    const { status, stdout } = runWithFault('none', `${library}-test`, files);
    expect([status, stdout.trim().split('\n').at(-1)]).toEqual([0, '[  PASSED  ] 3 tests.']);
  });

  test.each([
    ['a dropped conjugate', 'conjugate', product, /C\(0, 0\) is \[/],
    ['an ignored beta', 'beta', product, /C\(0, 0\) is \[/],
    ['a write past the edge of a column', 'padding', product, /C was changed at offset 5,/],
    ['a write past the end of the array', 'end', product, /C was changed at offset 35,/],
    ['a fault on the device alone', 'device', product, /C on device arrays differs/],
    ['an unchecked leading dimension', 'lda', invalid, /expected invalid_\w+ for lda = 6/],
    ['an unchecked null', 'null', badArguments, /for C = null, got success/],
  ])('fails on %s, with a command that reproduces it', (_, fault, yaml, message) => {
    const { status, stdout } = runWithFault(fault, `${library}-test`, `--yaml ${yaml}`);
    expect(status).toBe(1);
    expect(stdout).toMatch(message);
    expect(stdout).toContain('[  PASSED  ] 0 tests.\n[  FAILED  ] 1 test,');

    const [, command, line] = /^To reproduce: (\S+) (.+)$/m.exec(stdout);
    const again = runWithFault(fault, command, line);
    expect([command, again.status]).toEqual([`${library}-bench`, 1]);
    expect(again.stderr).toMatch(message);
    expect(run(command, line).stderr).not.toMatch(message);
  });
});
