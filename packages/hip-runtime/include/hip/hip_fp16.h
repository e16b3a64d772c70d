// IEEE half precision: __half, __half2 and their intrinsics.
#ifndef ROCJS_HIP_FP16_H_
#define ROCJS_HIP_FP16_H_

#include <hip/library/float16.h>

struct __half_raw {
  unsigned short x;
};

struct alignas(4) __half2_raw {
  unsigned short x, y;
};

struct __half : rocjs::library::Float16<__half, 5, __half_raw> {
  ROCJS_FLOAT16_MEMBERS(__half)
#ifdef __FLT16_MAX__
  __half() = default;
  // The compiler's own type, which the standard library may not count as a number.
  template <class Native, rocjs::library::require<std::is_same_v<Native, _Float16>> = 0>
  constexpr __half(Native value) : Float16(static_cast<float>(value)) {}
#endif
};

struct __attribute__((may_alias)) __half2
    : rocjs::library::Float16Pair<__half2, __half, __half2_raw> {
  using Float16Pair::Float16Pair;
};

using half = __half;
using half2 = __half2;

#define ROCJS_SCALAR __half
#define ROCJS_PAIR __half2
#define ROCJS_NAME(before, after) before##half##after
#include <hip/library/float16_functions.inc>

inline __half2 __half2half2(__half x) { return {x, x}; }

inline float amd_mixed_dot(__half2 a, __half2 b, float c, bool saturate) {
  const float sum = __low2float(a) * __low2float(b) + __high2float(a) * __high2float(b) + c;
  return saturate ? __saturatef(sum) : sum;
}

#define HIPRT_INF_FP16 __ushort_as_half(0x7c00)
#define HIPRT_NAN_FP16 __ushort_as_half(0x7fff)
#define HIPRT_MAX_NORMAL_FP16 __ushort_as_half(0x7bff)
#define HIPRT_MIN_DENORM_FP16 __ushort_as_half(0x0001)
#define HIPRT_NEG_ZERO_FP16 __ushort_as_half(0x8000)
#define HIPRT_ZERO_FP16 __ushort_as_half(0x0000)
#define HIPRT_ONE_FP16 __ushort_as_half(0x3c00)

#endif  // ROCJS_HIP_FP16_H_
