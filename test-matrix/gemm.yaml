# gemm in the four standard precisions. Like every file here it includes nothing, so that each
# runner reads it with its own library's definitions.
Definitions:
  - &transposes { transA: [N, T, C], transB: [N, T, C] }
  - &forms [gemm, gemm_batched, gemm_strided_batched]

Tests:
  - name: shapes
    category: quick
    function: gemm
    precision: *single_double_precisions_complex_real
    transA_transB: *transposes
    alpha_beta: { alpha: 1.5, alphai: -0.5, beta: -2, betai: 1 }
    initialization: hpl
    matrix_size:
      - { M: 1, N: 1, K: 1 }
      - { M: 7, N: 5, K: 3, lda: 9, ldb: 8, ldc: 10 }
      - { M: 67, N: 1, K: 41 }
      - { M: 2, N: 53, K: 130 }
      - { M: 97, N: 50, K: 65, lda: 99, ldb: 70, ldc: 101 }

  - name: blocked
    category: pre_checkin
    function: gemm
    precision: *single_double_precisions_complex_real
    transA_transB: [{ transA: N, transB: N }, { transA: C, transB: T }]
    alpha_beta: { alpha: 0.5, beta: 1 }
    matrix_size: { M: 259, N: 131, K: 523 }

  - name: scalars
    category: quick
    function: *forms
    precision: *single_double_precisions_complex_real
    transA_transB: { transA: N, transB: T }
    alpha: [.NaN, 1, -3]
    beta: [.NaN, 1, 2]
    matrix_size: { M: 19, N: 13, K: [0, 11] }
    batch_count: 3
    stride_scale: 1.5

  - name: data
    category: quick
    function: gemm
    precision: *single_double_precisions
    transA_transB: { transA: T, transB: N }
    initialization: [rand_int, trig_float]
    matrix_size: { M: 33, N: 17, K: 70 }

  - name: one_left_operand
    category: quick
    function: gemm_strided_batched
    precision: *single_double_precisions_complex_real
    transA_transB: { transA: N, transB: N }
    matrix_size: { M: 8, N: 9, K: 10, stride_a: 0 }
    batch_count: 40

  - name: invalid_and_empty
    category: quick
    function: *forms
    precision: *single_precision
    transA_transB: { transA: N, transB: N }
    batch_count: 2
    matrix_size:
      - { M: -1, N: 2, K: 2 }
      - { M: 2, N: 2, K: -1 }
      - { M: 4, N: 2, K: 2, lda: 3 }
      - { M: 4, N: 2, K: 2, ldc: 3 }
      - { M: 0, N: 2, K: 2, lda: 0, ldc: 0 }
      - { M: 2, N: 0, K: 2 }

  - name: bad_arguments
    category: quick
    function: [gemm_bad_arg, gemm_batched_bad_arg, gemm_strided_batched_bad_arg]
    precision: *single_double_precisions_complex_real
