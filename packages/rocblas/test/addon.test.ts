import { interop } from '@rocjs/rocblas';
import { expect, it } from 'vitest';

it('refuses a rocsolver that was built for other kernels', () => {
  const solver = new interop.KernelAddon('rocsolver', new URL(import.meta.url), 'another');
  expect(() => solver.connect('sgetrf')).toThrow(
    /^sgetrf: cannot start .*rocsolver: .*update both/,
  );
});
