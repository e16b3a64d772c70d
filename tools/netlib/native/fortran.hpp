// What the generated shim needs: the machine, Fortran's conventions, and the two routines of the
// standard that rocBLAS does not have.
#pragma once

#include <rocjs/extensions.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "device_context.hpp"
#include "rocjs/cpu/kernels.hpp"

// Each tester defines this, to see that a bad argument is reported by its position.
extern "C" void xerbla_(const char* routine, const int* position, std::size_t length);

namespace rocjs::netlib {

inline const cpu::Context& context() {
  static const cpu::Context kContext = [] {
    if (hipInit(0) != hipSuccess) std::abort();
    return binding::context_of(*rocjsDeviceApi());
  }();
  return kContext;
}

inline void refuse(const char* routine, int position) {
  xerbla_(routine, &position, std::strlen(routine));
}

// The dot product of two f32 vectors in f64.
inline double wide_dot(int n, const float* x, int incx, const float* y, int incy) {
  if (n <= 0) return 0;
  const auto widen = [n](const float* v, int inc) {
    return std::vector<double>(v, v + static_cast<cpu::Index>(n - 1) * std::abs(inc) + 1);
  };
  double sum = 0;
  cpu::dot(context(), n, widen(x, incx).data(), incx, widen(y, incy).data(), incy, &sum);
  return sum;
}

}  // namespace rocjs::netlib

extern "C" {

[[gnu::used]] inline double dsdot_(const int* n, const float* x, const int* incx, const float* y,
                                   const int* incy) {
  return rocjs::netlib::wide_dot(*n, x, *incx, y, *incy);
}

[[gnu::used]] inline float sdsdot_(const int* n, const float* start, const float* x,
                                   const int* incx, const float* y, const int* incy) {
  return static_cast<float>(*start + rocjs::netlib::wide_dot(*n, x, *incx, y, *incy));
}
}
