// hip_bfloat16, the older of HIP's two bfloat16 types. It has operators and no intrinsics.
#ifndef ROCJS_HIP_BFLOAT16_H_
#define ROCJS_HIP_BFLOAT16_H_

#include <hip/library/float16.h>

namespace rocjs::library {
struct RawBfloat16 {
  unsigned short x;
};
}  // namespace rocjs::library

struct hip_bfloat16 : rocjs::library::Float16<hip_bfloat16, 8, rocjs::library::RawBfloat16> {
  enum truncate_t { truncate };

  ROCJS_FLOAT16_MEMBERS(hip_bfloat16)

  hip_bfloat16() = default;
  constexpr hip_bfloat16(float x, truncate_t) : hip_bfloat16(rounding<FE_TOWARDZERO>(x)) {}

  static constexpr hip_bfloat16 round_to_bfloat16(float x) { return x; }
  static constexpr hip_bfloat16 round_to_bfloat16(float x, truncate_t) { return {x, truncate}; }
};

// HIP puts these in std, and programs call them there.
namespace std {
constexpr bool isinf(hip_bfloat16 x) {
  return (x.data & 0x7fff) == hip_bfloat16::Format::kInfinity;
}
constexpr bool isnan(hip_bfloat16 x) { return (x.data & 0x7fff) > hip_bfloat16::Format::kInfinity; }
constexpr bool(iszero)(hip_bfloat16 x) { return (x.data & 0x7fff) == 0; }
}  // namespace std

#endif  // ROCJS_HIP_BFLOAT16_H_
