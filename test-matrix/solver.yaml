# The factorisations and their solves. K is the number of right-hand sides.
Definitions:
  - &rectangles
    - { M: 1, N: 1 }
    - { M: 9, N: 17, lda: 10 }
    - { M: 70, N: 33, lda: 75 }

Tests:
  - name: factor
    category: quick
    function: [getrf, getrf_npvt, geqrf, getrf_batched, geqrf_strided_batched]
    precision: *single_double_precisions_complex_real
    initialization: hpl
    matrix_size: *rectangles
    batch_count: 2

  - name: least_squares
    category: quick
    function: [gels, gels_batched]
    precision: *single_double_precisions_complex_real
    transA: [N, T, C]
    matrix_size: *rectangles
    K: 3
    batch_count: 2

  - name: substitute
    category: quick
    function: [getrs, getrs_strided_batched]
    precision: *single_double_precisions_complex_real
    transA: [N, T, C]
    matrix_size: [{ N: 5, K: 1 }, { N: 67, K: 9, lda: 70, ldb: 68 }]
    batch_count: 2

  - name: invert
    category: quick
    function: [getri_batched, getri_npvt_batched]
    precision: *single_double_precisions_complex_real
    matrix_size: [{ N: 4 }, { N: 101, lda: 103 }]
    batch_count: 2

  - name: cholesky
    category: quick
    function: [potrf, potrs, potrf_batched, potrs_strided_batched]
    precision: *single_double_precisions_complex_real
    uplo: [U, L]
    matrix_size: [{ N: 3, K: 2 }, { N: 70, K: 5, lda: 71 }]
    batch_count: 2

  - name: empty_and_invalid
    category: quick
    function: [getrf, getrs_batched, getri_batched, geqrf, gels, potrf, potrs]
    precision: *single_double_precisions_complex_real
    matrix_size: [{ M: 0, N: 0, K: 1 }, { M: 3, N: -1, K: 1 }, { M: 3, N: 3, K: 1, lda: 2 }]
    batch_count: 2
