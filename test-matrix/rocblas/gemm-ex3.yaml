# gemm_ex3, which hipblas does not have.
Tests:
  - name: float8
    category: quick
    function: [gemm_ex3, gemm_batched_ex3, gemm_strided_batched_ex3]
    precision:
      - { a_type: f8_r, b_type: bf8_r, c_type: f32_r, d_type: f32_r, composite_compute_type: f32 }
      - { a_type: f8_r, b_type: f8_r, c_type: f8_r, d_type: f8_r, composite_compute_type: f32 }
      - {
          a_type: f16_r,
          b_type: f16_r,
          c_type: f16_r,
          d_type: f16_r,
          composite_compute_type: bf8_f8_f32,
        }
      - {
          a_type: f32_r,
          b_type: bf8_r,
          c_type: bf8_r,
          d_type: bf8_r,
          composite_compute_type: f8_bf8_f32,
        }
    transA_transB: [{ transA: N, transB: T }, { transA: T, transB: N }]
    alpha_beta: [{ alpha: 1.5, beta: 2 }, { alpha: 500, beta: .NaN }, { alpha: .NaN, beta: -1 }]
    flags: [none, stochastic_rounding]
    initialization: hpl
    matrix_size: { M: 19, N: 13, K: 11 }
    batch_count: 2
