# AMD's matrices for hipBLASLt: the auxiliary cases, the quick matmuls and a seeded sample of the
# pre_checkin ones. UPSTREAM_SEED draws another sample.
source .ci/check-matrix.sh

check_matrix hipblaslt gtest/auxiliary_gtest.yaml
check_matrix hipblaslt gtest/matmul_gtest.yaml --gtest_filter='quick_*:*_bad_arg_*'
check_matrix hipblaslt gtest/matmul_gtest.yaml --gtest_filter='pre_checkin_*' \
  --sample 2000 --seed "${UPSTREAM_SEED:-1}"

finish
