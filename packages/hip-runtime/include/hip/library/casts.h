// Conversions under a rounding mode, such as __float2int_rn, and reinterpretations of bits.
#ifndef ROCJS_HIP_LIBRARY_CASTS_H_
#define ROCJS_HIP_LIBRARY_CASTS_H_

#include <hip/library/rounding.h>

#define ROCJS_CONVERSION(suffix, mode, name, From, To, convert) \
  template <int Mode = mode>                                    \
  inline To name##_##suffix(From x) {                           \
    return rocjs::library::convert<To, Mode>(x);                \
  }

#define ROCJS_BOTH_WAYS(Real, name, Integer)                                          \
  ROCJS_EACH_ROUNDING(ROCJS_CONVERSION, __##Real##2##name, Real, Integer, to_integer) \
  ROCJS_EACH_ROUNDING(ROCJS_CONVERSION, __##name##2##Real, Integer, Real, to_real)

#define ROCJS_INTEGER_CONVERSIONS(Real) \
  ROCJS_BOTH_WAYS(Real, int, int)       \
  ROCJS_BOTH_WAYS(Real, uint, unsigned) \
  ROCJS_BOTH_WAYS(Real, ll, long long)  \
  ROCJS_BOTH_WAYS(Real, ull, unsigned long long)

ROCJS_INTEGER_CONVERSIONS(float)
ROCJS_INTEGER_CONVERSIONS(double)
ROCJS_EACH_ROUNDING(ROCJS_CONVERSION, __double2float, double, float, to_real)

#undef ROCJS_INTEGER_CONVERSIONS
#undef ROCJS_BOTH_WAYS
#undef ROCJS_CONVERSION

inline int __float_as_int(float x) { return __builtin_bit_cast(int, x); }
inline unsigned __float_as_uint(float x) { return __builtin_bit_cast(unsigned, x); }
inline float __int_as_float(int x) { return __builtin_bit_cast(float, x); }
inline float __uint_as_float(unsigned x) { return __builtin_bit_cast(float, x); }
inline long long __double_as_longlong(double x) { return __builtin_bit_cast(long long, x); }
inline double __longlong_as_double(long long x) { return __builtin_bit_cast(double, x); }

inline int __double2hiint(double x) { return static_cast<int>(__double_as_longlong(x) >> 32); }
inline int __double2loint(double x) { return static_cast<int>(__double_as_longlong(x)); }
inline double __hiloint2double(int high, int low) {
  const auto bits = static_cast<unsigned long long>(high) << 32 | static_cast<unsigned>(low);
  return __builtin_bit_cast(double, bits);
}

#endif  // ROCJS_HIP_LIBRARY_CASTS_H_
