// bfloat16: __hip_bfloat16, __hip_bfloat162 and their intrinsics.
#ifndef ROCJS_HIP_BF16_H_
#define ROCJS_HIP_BF16_H_

#include <hip/library/float16.h>

struct __hip_bfloat16_raw {
  unsigned short x;
};

struct alignas(4) __hip_bfloat162_raw {
  unsigned short x, y;
};

struct __hip_bfloat16 : rocjs::library::Float16<__hip_bfloat16, 8, __hip_bfloat16_raw> {
  ROCJS_FLOAT16_MEMBERS(__hip_bfloat16)
};

struct __attribute__((may_alias)) __hip_bfloat162
    : rocjs::library::Float16Pair<__hip_bfloat162, __hip_bfloat16, __hip_bfloat162_raw> {
  using Float16Pair::Float16Pair;
};

#define ROCJS_SCALAR __hip_bfloat16
#define ROCJS_PAIR __hip_bfloat162
#define ROCJS_NAME(before, after) before##bfloat16##after
#include <hip/library/float16_functions.inc>

inline __hip_bfloat162 __bfloat162bfloat162(__hip_bfloat16 x) { return {x, x}; }

#define HIPRT_INF_BF16 __ushort_as_bfloat16(0x7f80)
#define HIPRT_NAN_BF16 __ushort_as_bfloat16(0x7fff)
#define HIPRT_MAX_NORMAL_BF16 __ushort_as_bfloat16(0x7f7f)
#define HIPRT_MIN_DENORM_BF16 __ushort_as_bfloat16(0x0001)
#define HIPRT_NEG_ZERO_BF16 __ushort_as_bfloat16(0x8000)
#define HIPRT_ZERO_BF16 __ushort_as_bfloat16(0x0000)
#define HIPRT_ONE_BF16 __ushort_as_bfloat16(0x3f80)

#endif  // ROCJS_HIP_BF16_H_
