# AMD's test matrices: the smaller files in full, and a seeded sample of the quick cases of the
# others. UPSTREAM_MATRICES is the folder that holds them; UPSTREAM_SEED draws another sample.
matrices=${UPSTREAM_MATRICES:-../shared/upstream}
passed=0
failed=0

# check LIBRARY FILE [FLAG...]: runs a file, and adds its counts to the totals.
check() {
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

check hipblas include/hipblas_smoke.yaml
check rocblas include/rocblas_smoke.yaml
check hipblas gtest/hipblas_gtest.yaml
check rocblas gtest/get_solutions_gtest.yaml
for name in blas1 gemv gemm gemmt geam_ex trsm; do
  check rocblas "gtest/${name}_gtest.yaml" --gtest_filter='quick_*-*_ex3*' \
    --sample 2000 --seed "${UPSTREAM_SEED:-1}"
done
check rocblas gtest/gemm_gtest.yaml --gtest_filter='quick_*_ex3*' \
  --sample 2000 --seed "${UPSTREAM_SEED:-1}"

echo "$passed passed, $failed failed"
((failed == 0))
