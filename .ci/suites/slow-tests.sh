# The API reference is whole, memory stays flat, and running out of it is an error.
npm run --silent docs:api || exit
exec bash .ci/vitest-suite.sh .ci/vitest.config.ts
