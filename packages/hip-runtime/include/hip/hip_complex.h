// Complex numbers as float2 and double2. Their operators are those of vectors, so * and / work
// element by element: hipCmul and hipCdiv are the complex ones.
#ifndef ROCJS_HIP_COMPLEX_H_
#define ROCJS_HIP_COMPLEX_H_

#include <hip/library/math.h>
#include <hip/library/vectors.h>

using hipFloatComplex = float2;
using hipDoubleComplex = double2;
using hipComplex = hipFloatComplex;

#define ROCJS_COMPLEX(Complex, Real, suffix)                                                 \
  constexpr Real hipCreal##suffix(Complex z) { return z.x; }                                 \
  constexpr Real hipCimag##suffix(Complex z) { return z.y; }                                 \
  constexpr Complex hipConj##suffix(Complex z) { return {z.x, -z.y}; }                       \
  constexpr Real hipCsqabs##suffix(Complex z) { return z.x * z.x + z.y * z.y; }              \
  inline Real hipCabs##suffix(Complex z) { return std::hypot(z.x, z.y); }                    \
  constexpr Complex hipCadd##suffix(Complex a, Complex b) { return {a.x + b.x, a.y + b.y}; } \
  constexpr Complex hipCsub##suffix(Complex a, Complex b) { return {a.x - b.x, a.y - b.y}; } \
  constexpr Complex hipCmul##suffix(Complex a, Complex b) {                                  \
    return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};                                   \
  }                                                                                          \
  constexpr Complex hipCfma##suffix(Complex a, Complex b, Complex c) {                       \
    return hipCadd##suffix(hipCmul##suffix(a, b), c);                                        \
  }                                                                                          \
  /* Scaled, so that the divisor's square can neither overflow nor underflow. */             \
  inline Complex hipCdiv##suffix(Complex a, Complex b) {                                     \
    const Real scale = std::fmax(std::fabs(b.x), std::fabs(b.y));                            \
    const Complex unit = b / scale;                                                          \
    return hipCmul##suffix(a / scale, hipConj##suffix(unit)) / hipCsqabs##suffix(unit);      \
  }

ROCJS_COMPLEX(hipFloatComplex, float, f)
ROCJS_COMPLEX(hipDoubleComplex, double, )
#undef ROCJS_COMPLEX

constexpr hipFloatComplex make_hipFloatComplex(float real, float imaginary) {
  return {real, imaginary};
}
constexpr hipDoubleComplex make_hipDoubleComplex(double real, double imaginary) {
  return {real, imaginary};
}
constexpr hipComplex make_hipComplex(float real, float imaginary) { return {real, imaginary}; }
constexpr hipFloatComplex hipComplexDoubleToFloat(hipDoubleComplex z) { return {z.x, z.y}; }
constexpr hipDoubleComplex hipComplexFloatToDouble(hipFloatComplex z) { return {z.x, z.y}; }

#endif  // ROCJS_HIP_COMPLEX_H_
