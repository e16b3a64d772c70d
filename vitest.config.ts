import { defineConfig } from 'vitest/config';

// Tests import the built packages by name, as users do. `npm test` builds them first.
export default defineConfig({
  test: {
    include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
    // vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
