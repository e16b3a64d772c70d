# hgemm, gemm_ex in every combination of types, and geam_ex.
Definitions:
  - &types
    - { a_type: f16_r, b_type: f16_r, c_type: f16_r, d_type: f16_r, compute_type: f16_r }
    - { a_type: f16_r, b_type: f16_r, c_type: f16_r, d_type: f16_r, compute_type: f32_r }
    - { a_type: f16_r, b_type: f16_r, c_type: f32_r, d_type: f32_r, compute_type: f32_r }
    - { a_type: bf16_r, b_type: bf16_r, c_type: bf16_r, d_type: bf16_r, compute_type: f32_r }
    - { a_type: bf16_r, b_type: bf16_r, c_type: f32_r, d_type: f32_r, compute_type: f32_r }
    - { a_type: i8_r, b_type: i8_r, c_type: i32_r, d_type: i32_r, compute_type: i32_r }
    - &s { a_type: f32_r, b_type: f32_r, c_type: f32_r, d_type: f32_r, compute_type: f32_r }
    - &d { a_type: f64_r, b_type: f64_r, c_type: f64_r, d_type: f64_r, compute_type: f64_r }
    - { a_type: f32_c, b_type: f32_c, c_type: f32_c, d_type: f32_c, compute_type: f32_c }
    - { a_type: f64_c, b_type: f64_c, c_type: f64_c, d_type: f64_c, compute_type: f64_c }
  - &h { a_type: f16_r, b_type: f16_r, c_type: f16_r, d_type: f16_r, compute_type: f16_r }
  - &shapes
    - { M: 7, N: 5, K: 3, lda: 9, ldb: 8, ldc: 10, ldd: 11 }
    - { M: 67, N: 1, K: 41 }
    - { M: 35, N: 13, K: 801 }

Tests:
  - name: shapes
    category: quick
    function:
      - gemm: *h
      - gemm_ex: *types
    transA_transB: { transA: [N, C], transB: [N, T] }
    alpha_beta: { alpha: 2, alphai: -1, beta: -3, betai: 1 }
    matrix_size: *shapes
    outofplace: true

  - name: scalars
    category: quick
    function:
      - gemm_batched: *h
      - gemm_strided_batched: *h
      - gemm_batched_ex: *types
      - gemm_strided_batched_ex: *types
    transA_transB: { transA: T, transB: N }
    alpha: [.NaN, -3]
    beta: [.NaN, 1]
    matrix_size: { M: 19, N: 13, K: 11 }
    batch_count: 3
    stride_scale: 1.5

  - name: semirings
    category: quick
    function: geam_ex
    precision: [*h, *s, *d]
    geam_op: [0, 1]
    transA_transB: [{ transA: N, transB: T }, { transA: T, transB: N }]
    alpha_beta: [{ alpha: 1.5, beta: 2 }, { alpha: -0.5, beta: .NaN }, { alpha: .NaN, beta: -1 }]
    initialization: hpl
    matrix_size: *shapes
