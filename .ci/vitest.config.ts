import { defineConfig } from 'vitest/config';

// These take too long for `npm test`, so .ci/suites/slow-tests.sh runs them.
export default defineConfig({
  test: { include: ['tools/*/test/*.check.ts'], testTimeout: 120_000 },
});
