# npm install from a git URL of the last commit, in an empty folder.
source .ci/check-command.sh
repository=$PWD
commands=$(node -p 'Object.keys(require("./package.json").bin).join(" ")')
scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
# The clone that npm builds may take what this checkout has compiled from the same sources.
TURBO_CACHE_DIR=$(git rev-parse --path-format=absolute --git-common-dir)/../.turbo/cache
export TURBO_CACHE_DIR
PATH=${PATH#*:}
cd "$scratch" || exit

check 'added' npm install --no-audit --no-fund "git+file://$repository#$(git -C "$repository" rev-parse HEAD)"
for command in $commands; do check . npx --no -- "$command" --help; done
check 'hipblas-Gflops' npx --no -- hipblas-bench -f gemm -v 1

cat >hello.hip <<'END'
#include <hip/hip_runtime.h>
__global__ void hello() { printf("hello from %u\n", threadIdx.x); }
int main() {
  hello<<<1, 2>>>();
  return hipDeviceSynchronize();
}
END
npx --no -- hipcc hello.hip -o hello
check 'hello from 1' npx --no -- rocprof --stats ./hello
check 'hello' cat results.stats.csv
finish
