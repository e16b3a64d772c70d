# Builds every program under apps/hip-tools/test/programs with hipcc, and runs it.
# packages: clang-14
set -euo pipefail
npx tsx .ci/hip-programs.ts
