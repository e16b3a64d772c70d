import { defineConfig } from 'vitest/config';

// The tests that reach the addons, short of those that time out, measure memory or run a compiler.
export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    exclude: [
      'packages/{cpu-kernels,blas-spec}/**',
      '**/{compiler,module}/**',
      '**/{native,process,ceilings,function-list}.test.ts',
    ],
    testNamePattern: /^(?!.*holds a bounded amount)/,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
