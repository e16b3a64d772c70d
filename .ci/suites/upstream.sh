# AMD's test matrices: the smaller files in full, and a seeded sample of the quick cases of the
# others. UPSTREAM_MATRICES is the folder that holds them; UPSTREAM_SEED draws another sample.
source .ci/check-matrix.sh

check_matrix hipblas include/hipblas_smoke.yaml
check_matrix rocblas include/rocblas_smoke.yaml
check_matrix hipblas gtest/hipblas_gtest.yaml
check_matrix rocblas gtest/get_solutions_gtest.yaml
for name in blas1 gemv gemm gemmt geam_ex trsm; do
  check_matrix rocblas "gtest/${name}_gtest.yaml" --gtest_filter='quick_*-*_ex3*' \
    --sample 1000 --seed "${UPSTREAM_SEED:-1}"
done
check_matrix rocblas gtest/gemm_gtest.yaml --gtest_filter='quick_*_ex3*' \
  --sample 2000 --seed "${UPSTREAM_SEED:-1}"

finish
