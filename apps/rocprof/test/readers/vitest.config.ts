import { defineConfig } from 'vitest/config';

// These need programs from outside npm, which .ci/suites/profiler.sh installs.
export default defineConfig({
  test: { include: ['apps/rocprof/test/readers/*.check.ts'], testTimeout: 120_000 },
});
