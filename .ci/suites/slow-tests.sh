# The API reference is whole, no arguments break an export, and memory is flat and can run out.
npm run --silent docs:api || exit
exec bash .ci/vitest-suite.sh .ci/vitest.config.ts
