# Memory stays flat, and running out of it is an error.
exec bash .ci/vitest-suite.sh tools/robustness/vitest.config.ts
