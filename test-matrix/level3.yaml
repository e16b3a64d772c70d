# Level 3 other than gemm.
Definitions:
  - &scalars { alpha: 1.5, alphai: -0.5, beta: -2, betai: 1 }
  - &rectangles
    - { M: 7, N: 5, lda: 9, ldb: 8, ldc: 10, ldd: 10 }
    - { M: 53, N: 34, lda: 53, ldb: 55, ldc: 57, ldd: 57 }
  - &updates
    - { N: 37, K: 21, lda: 38, ldb: 39, ldc: 40 }
  - &small { M: 9, N: 9, K: 9, lda: 9, ldb: 9, ldc: 9, ldd: 9 }

Tests:
  - name: symmetric_products
    category: quick
    function: symm
    precision: *single_double_precisions_complex_real
    side: [L, R]
    uplo: [U, L]
    alpha_beta: *scalars
    matrix_size: *rectangles

  - name: hermitian_products
    category: quick
    function: hemm
    precision: *single_double_precisions_complex
    side: [L, R]
    uplo: [U, L]
    alpha_beta: *scalars
    matrix_size: *rectangles

  - name: symmetric_updates
    category: quick
    function: [syrk, syr2k, syrkx]
    precision: *single_double_precisions_complex_real
    uplo: [U, L]
    transA: [N, T]
    alpha_beta: *scalars
    matrix_size: *updates

  - name: hermitian_updates
    category: quick
    function: [herk, her2k, herkx]
    precision: *single_double_precisions_complex
    uplo: [U, L]
    transA: [N, C]
    alpha_beta: *scalars
    initialization: hpl
    matrix_size: *updates

  - name: triangle_of_a_product
    category: quick
    function: gemmt
    precision: *single_double_precisions_complex_real
    uplo: [U, L]
    transA_transB: [{ transA: N, transB: N }, { transA: C, transB: T }]
    alpha_beta: *scalars
    matrix_size: *updates

  - name: triangular
    category: quick
    function: [trmm, trsm]
    precision: *single_double_precisions_complex
    side: [L, R]
    uplo: [U, L]
    transA: [N, T, C]
    diag: [N, U]
    alpha_beta: *scalars
    matrix_size: { M: 23, N: 14, lda: 25, ldb: 24, ldc: 26, ldd: 26 }

  - name: triangular_blocked
    category: pre_checkin
    function: [trmm, trsm]
    precision: *single_double_precisions
    side: [L, R]
    uplo: [U, L]
    transA: N
    diag: N
    alpha: 2
    initialization: hpl
    matrix_size: { M: 270, N: 261, lda: 270, ldb: 270, ldc: 270, ldd: 270 }

  - name: inverses
    category: quick
    function: trtri
    precision: *single_double_precisions_complex_real
    uplo: [U, L]
    diag: [N, U]
    matrix_size: [{ N: 5, lda: 6 }, { N: 75, lda: 75 }]

  - name: sums
    category: quick
    function: geam
    precision: *single_double_precisions_complex_real
    transA_transB: [{ transA: N, transB: N }, { transA: C, transB: N }, { transA: T, transB: C }]
    alpha_beta: *scalars
    matrix_size: { M: 133, N: 18, lda: 134, ldb: 135, ldc: 136 }

  - name: diagonal_products
    category: quick
    function: dgmm
    precision: *single_double_precisions_complex_real
    side: [L, R]
    incx: [-2, 0, 1]
    matrix_size: { M: 19, N: 6, lda: 20, ldc: 21 }

  - name: batches_and_scalars
    category: quick
    function:
      [
        gemmt_batched,
        symm_strided_batched,
        hemm_batched,
        syrk_strided_batched,
        herk_batched,
        syr2k_batched,
        her2k_strided_batched,
        syrkx_batched,
        herkx_strided_batched,
        trmm_batched,
        trsm_strided_batched,
        trsm_batched_ex,
        trsm_strided_batched_ex,
        geam_batched,
      ]
    precision: *single_precision_complex
    side: L
    uplo: L
    diag: N
    transA_transB: { transA: N, transB: N }
    alpha_beta: [{ alpha: .NaN, beta: 2 }, { alpha: 3, beta: .NaN }, { alpha: .NaN, beta: 1 }]
    matrix_size: *small
    batch_count: 3

  - name: bad_arguments
    category: quick
    function:
      [
        gemmt_bad_arg,
        symm_bad_arg,
        hemm_bad_arg,
        syrk_bad_arg,
        herk_bad_arg,
        syr2k_bad_arg,
        her2k_bad_arg,
        syrkx_bad_arg,
        herkx_bad_arg,
        trmm_bad_arg,
        trsm_bad_arg,
        trtri_bad_arg,
        geam_bad_arg,
        dgmm_bad_arg,
      ]
    precision: *single_precision_complex
