import { defineConfig } from 'vitest/config';

// These take too long for `npm test`, so .ci/suites/memory.sh runs them.
export default defineConfig({
  test: { include: ['tools/robustness/test/*.check.ts'], testTimeout: 120_000 },
});
