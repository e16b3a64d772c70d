// librocsolver exports these for hipBLAS, and has them in no public header.
#pragma once

#include <rocblas/rocblas.h>

#define DECLARE_GEQRF_PTR(letter, T)                                                      \
  extern "C" rocblas_status rocsolver_##letter##geqrf_ptr_batched(                        \
      rocblas_handle handle, rocblas_int m, rocblas_int n, T* const A[], rocblas_int lda, \
      T* const ipiv[], rocblas_int batch_count);

DECLARE_GEQRF_PTR(s, float)
DECLARE_GEQRF_PTR(d, double)
DECLARE_GEQRF_PTR(c, rocblas_float_complex)
DECLARE_GEQRF_PTR(z, rocblas_double_complex)
