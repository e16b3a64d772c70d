# For the suites that run AMD's test matrices. UPSTREAM_MATRICES is the folder that holds them.
matrices=${UPSTREAM_MATRICES:-../shared/upstream}
source .ci/check-command.sh

# check_matrix LIBRARY FILE [FLAG...]: runs a file, and adds its counts to the totals.
check_matrix() {
  local library=$1 file=$2 output status ok bad
  shift 2
  echo "$library/$file $*"
  output=$(node "apps/bench/bin/$library-test.js" --yaml "$matrices/$library/$file" "$@")
  status=$?
  echo "$output"
  ok=$(sed -n 's/^\[  PASSED  \] \([0-9]*\) .*/\1/p' <<<"$output")
  bad=$(sed -n 's/^ \([0-9]*\) FAILED TESTS\?$/\1/p' <<<"$output")
  passed=$((passed + ${ok:-0}))
  failed=$((failed + ${bad:-$((status != 0))}))
}
