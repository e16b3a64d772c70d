# matmul in every type, shape and layout, with no epilogue.
Definitions:
  - &transposes
    - { transA: N, transB: N }
    - { transA: N, transB: T }
    - { transA: T, transB: N }
    - { transA: C, transB: T }

Tests:
  - name: shapes
    category: quick
    function: matmul
    precision: *real_precisions
    transA_transB: *transposes
    initialization: hpl
    matrix_size:
      - { M: 1, N: 1, K: 1 }
      - { M: 70, N: 1, K: 33 }
      - { M: 1, N: 25, K: 8 }
      - { M: 49, N: 13, K: 17, lda: 50, ldb: 19, ldc: 51, ldd: 53 }
      - { M: 20, N: 9, K: 900 }
      - { M: 0, N: 3, K: 2 }
      - { M: 3, N: 0, K: 2 }
      - { M: 5, N: 3, K: 0 }
    alpha_beta: [{ alpha: 1, beta: 0 }, { alpha: -0.5, beta: 2 }, { alpha: 0, beta: 3 }]

  - name: threads
    category: quick
    function: matmul
    precision: *real_precisions
    matrix_size: [{ M: 259, N: 131, K: 450 }]
    beta: 1
    c_equal_d: [false, true]

  - name: types
    category: quick
    function:
      - matmul: *real_precisions_1b
      - matmul: *real_precisions_1b_ocp
      - matmul: *real_precisions_gemm_only
      - matmul: *real_precisions_intermeddiate
      - matmul: *real_precisions_intermeddiate_bf16
      - matmul: *real_precisions_intermeddiate_f8
      - matmul: *real_mix_precisions
      - matmul: *real_mix_precisions_fp8
      - matmul: *integer_precisions_i8
      - matmul: *hpa_half_fp32dst_precision
      - matmul: *hpa_half_bf16_fp32dst_precision
    matrix_size: [{ M: 35, N: 14, K: 67 }]
    transA_transB: [{ transA: N, transB: T }, { transA: T, transB: N }]
    initialization: [rand_int, hpl]
    beta: 2

  - name: orders
    category: quick
    function: matmul
    precision: *hpa_bf16_precision
    transA_transB: *transposes
    matrix_size: [{ M: 19, N: 23, K: 11, lda: 24, ldb: 25, ldc: 26, ldd: 27 }]
    beta: 2
    order_a: [col, row]
    order_b: [col, row]
    order_c: [col, row]
    order_d: [col, row]

  - name: batches
    category: quick
    function: matmul
    precision: *real_precisions
    matrix_size:
      - { M: 17, N: 7, K: 9 }
      - { M: 17, N: 7, K: 9, stride_a: 0, stride_c: 0, stride_d: 200 }
    batch_count: [0, 5]
    beta: 1
    HMM: [false, true]

  - name: invalid
    category: quick
    function: matmul
    precision: *single_precision
    api_method: [0, 1, 2]
    matrix_size:
      - { M: -1, N: 4, K: 4 }
      - { M: 4, N: 4, K: 4, lda: 3 }
      - { M: 4, N: 4, K: 4, ldd: 3 }
