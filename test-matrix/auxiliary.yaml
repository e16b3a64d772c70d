# The modes of a handle, and copies between the host and the device.
Tests:
  - name: modes
    category: quick
    function: [set_get_pointer_mode, set_get_atomics_mode, set_get_math_mode]
    precision: *single_precision

  # The increment on the device is incd in hipBLAS and ldd in rocBLAS.
  - name: vectors
    category: quick
    function: [set_get_vector, set_get_vector_async]
    precision: *single_double_precisions_complex_real
    M: [-1, 0, 1, 257]
    incx_incy:
      - { incx: 1, incy: 1, incd: 1, ldd: 1 }
      - { incx: 2, incy: 3, incd: 5, ldd: 5 }
      - { incx: 0, incy: -1, incd: 1, ldd: 1 }

  # The sizes are rows and cols in hipBLAS, and M and N in rocBLAS.
  - name: matrices
    category: quick
    function: [set_get_matrix, set_get_matrix_async]
    precision: *single_double_precisions_complex_real
    matrix_size:
      - { rows: 9, cols: 7, M: 9, N: 7, lda: 9, ldb: 9, ldc: 9 }
      - { rows: 33, cols: 20, M: 33, N: 20, lda: 34, ldb: 40, ldc: 37 }
      - { rows: 0, cols: 3, M: 0, N: 3, lda: 1, ldb: 1, ldc: 1 }
      - { rows: 4, cols: -1, M: 4, N: -1, lda: 4, ldb: 4, ldc: 4 }
      - { rows: 4, cols: 3, M: 4, N: 3, lda: 4, ldb: 4, ldc: 3 }
