# Level 2. The sizes straddle a group of columns and a vector; the large ones are divided into tasks.
Definitions:
  - &increments [{ incx: 1, incy: 1 }, { incx: -2, incy: 3 }]
  - &scalars { alpha: 1.5, alphai: -0.5, beta: -2, betai: 1 }
  - &square { M: 37, N: 37, K: 11, lda: 40 }
  - &mirrored
    symv: *single_double_precisions_complex_real
    syr: *single_double_precisions_complex_real
    syr2: *single_double_precisions_complex_real
    spr: *single_double_precisions_complex_real
    sbmv: *single_double_precisions
    spmv: *single_double_precisions
    spr2: *single_double_precisions
    hemv: *single_double_precisions_complex
    hbmv: *single_double_precisions_complex
    hpmv: *single_double_precisions_complex
    her: *single_double_precisions_complex
    her2: *single_double_precisions_complex
    hpr: *single_double_precisions_complex
    hpr2: *single_double_precisions_complex

Tests:
  - name: general
    category: quick
    function: [gemv, gbmv]
    precision: *single_double_precisions_complex_real
    transA: [N, T, C]
    incx_incy: *increments
    alpha_beta: *scalars
    initialization: hpl
    matrix_size:
      - { M: 41, N: 23, KL: 13, KU: 2, lda: 43 }
      - { M: 3, N: 29, KL: 0, KU: 5, lda: 6 }

  - name: mirrored
    category: quick
    function: *mirrored
    uplo: [U, L]
    incx_incy: *increments
    alpha_beta: *scalars
    initialization: hpl
    matrix_size: *square

  - name: triangular
    category: quick
    function: [trmv, tbmv, tpmv, trsv, tbsv, tpsv]
    precision: [*single_precision, *double_precision_complex]
    uplo: [U, L]
    transA: [N, C]
    diag: [N, U]
    incx: -2
    initialization: hpl
    matrix_size: *square

  - name: outer
    category: quick
    function:
      ger: *single_double_precisions
      geru: *single_double_precisions_complex
      gerc: *single_double_precisions_complex
    incx_incy: *increments
    alpha_beta: *scalars
    matrix_size: { M: 131, N: 7, lda: 133 }

  - name: scalars
    category: quick
    function: [gemv_batched, gbmv_strided_batched, symv_strided_batched]
    precision: *single_precision_complex
    uplo: L
    transA: T
    incx_incy: { incx: 1, incy: -1 }
    alpha: [.NaN, 2]
    beta: [.NaN, 1, 3]
    matrix_size: { M: 9, N: 13, KL: 2, KU: 3, lda: 13 }
    batch_count: 3
    stride_scale: 1.5

  - name: batches
    category: quick
    function: [hpr2_batched, her_strided_batched, tpsv_strided_batched, trmv_batched, gerc_batched]
    precision: *single_double_precisions_complex
    uplo: U
    transA: C
    diag: N
    incx_incy: { incx: 2, incy: -1 }
    matrix_size: *square
    batch_count: [0, 4]
    stride_scale: 1

  - name: narrow
    category: quick
    function: [gemv_batched, gemv_strided_batched]
    precision:
      - { a_type: f16_r, c_type: f16_r, compute_type: f32_r }
      - { a_type: f16_r, c_type: f32_r, compute_type: f32_r }
      - { a_type: bf16_r, c_type: bf16_r, compute_type: f32_r }
      - { a_type: bf16_r, c_type: f32_r, compute_type: f32_r }
    transA: [N, T]
    incx_incy: *increments
    alpha_beta: *scalars
    initialization: hpl
    matrix_size: { M: 45, N: 27, lda: 47 }
    batch_count: 2
    stride_scale: 1

  - name: divided
    category: pre_checkin
    function: [gemv, ger, symv, syr2, trmv, trsv]
    precision: *double_precision
    uplo: L
    transA: T
    diag: N
    incx_incy: { incx: 1, incy: 1 }
    alpha_beta: *scalars
    initialization: hpl
    matrix_size: { M: 741, N: 741, lda: 743 }

  - name: invalid
    category: quick
    function: [gemv, gbmv, ger, sbmv, syr2, tbsv, trmv]
    precision: *single_precision
    uplo: U
    transA: N
    diag: N
    matrix_size:
      - { M: -1, N: -1, K: 1, KL: 1, KU: 1, lda: 4, incx: 1, incy: 1 }
      - { M: 4, N: 4, K: 1, KL: 1, KU: 1, lda: 1, incx: 1, incy: 1 }
      - { M: 4, N: 4, K: 1, KL: 1, KU: 1, lda: 4, incx: 0, incy: 1 }
