# Level 1, with its mixed, 16-bit and Ex forms.
Definitions:
  - &usual
    - { a_type: f32_r, b_type: f32_r, c_type: f32_r, compute_type: f32_r }
    - { a_type: f64_r, b_type: f64_r, c_type: f64_r, compute_type: f64_r }
    - { a_type: f32_c, b_type: f32_c, c_type: f32_c, compute_type: f32_c }
    - { a_type: f64_c, b_type: f64_c, c_type: f64_c, compute_type: f64_c }
  - &narrow
    - { a_type: f16_r, b_type: f16_r, c_type: f16_r, compute_type: f32_r }
    - { a_type: bf16_r, b_type: bf16_r, c_type: bf16_r, compute_type: f32_r }
  - &narrow_with_single_alpha
    - { a_type: f32_r, b_type: f16_r, c_type: f16_r, compute_type: f32_r }
    - { a_type: f32_r, b_type: bf16_r, c_type: bf16_r, compute_type: f32_r }
  - &wider_result
    - { a_type: f16_r, b_type: f16_r, c_type: f32_r, compute_type: f32_r }
    - { a_type: bf16_r, b_type: bf16_r, c_type: f32_r, compute_type: f32_r }
    - { a_type: f32_r, b_type: f32_r, c_type: f64_r, compute_type: f64_r }
  - &complex_with_real
    - { a_type: f32_c, b_type: f32_r, compute_type: f32_r }
    - { a_type: f64_c, b_type: f64_r, compute_type: f64_r }
  - &data { category: quick, initialization: hpl, alpha: 1.5, alphai: -0.5 }

Tests:
  - name: vectors
    <<: *data
    function:
      - { axpy: *usual, copy: *usual, swap: *usual, scal: *usual, rot: *usual, dot: *usual }
      - { asum: *usual, nrm2: *usual, iamax: *usual, iamin: *usual }
      - { scal: *complex_with_real, rot: *complex_with_real }
      - { dotc: *single_double_precisions_complex, rotm: *single_double_precisions }
    arguments:
      - { N: 0, incx: 1, incy: 1 }
      - { N: 5, incx: 0, incy: 0 }
      - { N: 38, incx: 2, incy: -3 }
      - { N: 4203, incx: 1, incy: 1 }

  - name: types
    <<: *data
    function:
      - { axpy_ex: *narrow, scal_ex: *narrow, rot_ex: *narrow, dot_ex: *narrow, nrm2_ex: *narrow }
      - { axpy_ex: *narrow_with_single_alpha, scal_ex: *narrow_with_single_alpha }
      - { dot_ex: *wider_result, nrm2_ex: *complex_with_real, dotc_ex: *usual, rot_ex: *usual }
      - { axpy: *half_precision, dot: *narrow }
    arguments:
      - { N: 21, incx: 3, incy: -1 }
      - { N: 301, incx: 1, incy: 1 }

  - name: batches
    <<: *data
    function:
      - { axpy_batched: *usual, iamax_batched: *usual, dot_batched_ex: *wider_result }
      - {
          swap_strided_batched: *usual,
          nrm2_strided_batched: *usual,
          rot_strided_batched_ex: *narrow,
        }
      - { rotg_batched: *usual, rotg_strided_batched: *usual }
      - {
          rotm_batched: *single_double_precisions,
          rotmg_strided_batched: *single_double_precisions,
        }
    arguments: { N: 45, incx: 1, incy: 2 }
    batch_count: [0, 40]
    stride_scale: 1.5
