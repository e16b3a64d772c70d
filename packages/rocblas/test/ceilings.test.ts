import { getDeviceProperties } from '@rocjs/hip-runtime';
import { measureCeilings } from '@rocjs/rocblas';
import { expect, it } from 'vitest';

it('gives a finite rate for each ceiling, on the threads that were asked for', () => {
  const { isa, threads, flops, bandwidth } = measureCeilings({ threads: 1, bytes: 2 ** 20 + 12 });
  expect({ isa, threads }).toEqual({ isa: getDeviceProperties().isa, threads: 1 });
  const rates = Object.entries({ ...flops, ...bandwidth });
  const measured = rates.filter(([, rate]) => rate > 0 && Number.isFinite(rate));
  expect(measured.map(([name]) => name)).toEqual(['f32', 'f64', 'read', 'mixed', 'update']);
});

it.each([
  [{ threads: 0 }, /threads must be an integer from 1 to \d+, got 0/],
  [{ threads: 1e6 }, /threads must be an integer from 1 to \d+, got 1000000/],
  [{ bytes: 64 }, /bytes must be an integer from 1048576 to 4294967296, got 64/],
  [{ bytes: '1' }, /bytes must be an integer/],
])('refuses %o', (options, message) => {
  expect(() => measureCeilings(options)).toThrow(message);
});
