// The fast functions, which here are the accurate ones, and arithmetic under a rounding mode.
#ifndef ROCJS_HIP_LIBRARY_FLOAT_INTRINSICS_H_
#define ROCJS_HIP_LIBRARY_FLOAT_INTRINSICS_H_

#include <hip/library/rounding.h>

// glibc declares these names and does not export them, so they must match its declarations.
extern "C" {
inline float __sinf(float x) noexcept { return sinf(x); }
inline float __cosf(float x) noexcept { return cosf(x); }
inline float __tanf(float x) noexcept { return tanf(x); }
inline float __tanhf(float x) noexcept { return tanhf(x); }
inline float __expf(float x) noexcept { return expf(x); }
inline float __exp2f(float x) noexcept { return exp2f(x); }
inline float __exp10f(float x) noexcept { return exp10f(x); }
inline float __logf(float x) noexcept { return logf(x); }
inline float __log2f(float x) noexcept { return log2f(x); }
inline float __log10f(float x) noexcept { return log10f(x); }
inline float __powf(float x, float y) noexcept { return powf(x, y); }
inline void __sincosf(float x, float* sine, float* cosine) noexcept { sincosf(x, sine, cosine); }
}

inline float __fdividef(float a, float b) { return a / b; }
inline float __saturatef(float x) { return x > 1 ? 1 : x > 0 ? x : 0; }
inline float __frsqrt_rn(float x) { return static_cast<float>(1 / std::sqrt(double{x})); }

namespace rocjs::library {

inline constexpr auto kAdd = [](auto a, auto b) { return a + b; };
inline constexpr auto kSubtract = [](auto a, auto b) { return a - b; };
inline constexpr auto kMultiply = [](auto a, auto b) { return a * b; };
inline constexpr auto kDivide = [](auto a, auto b) { return a / b; };
inline constexpr auto kReciprocal = [](auto a) { return 1 / a; };
inline constexpr auto kRoot = [](auto a) { return std::sqrt(a); };
inline constexpr auto kFused = [](auto a, auto b, auto c) { return std::fma(a, b, c); };

}  // namespace rocjs::library

#define ROCJS_ROUNDED(name, mode, Real, operation, parameters, ...)               \
  template <int Mode = mode>                                                      \
  inline Real name parameters {                                                   \
    return rocjs::library::rounded<Mode>(rocjs::library::operation, __VA_ARGS__); \
  }

#define ROCJS_ARITHMETIC(suffix, mode, Real, prefix, fused)                          \
  ROCJS_ROUNDED(prefix##add_##suffix, mode, Real, kAdd, (Real a, Real b), a, b)      \
  ROCJS_ROUNDED(prefix##sub_##suffix, mode, Real, kSubtract, (Real a, Real b), a, b) \
  ROCJS_ROUNDED(prefix##mul_##suffix, mode, Real, kMultiply, (Real a, Real b), a, b) \
  ROCJS_ROUNDED(prefix##div_##suffix, mode, Real, kDivide, (Real a, Real b), a, b)   \
  ROCJS_ROUNDED(prefix##rcp_##suffix, mode, Real, kReciprocal, (Real a), a)          \
  ROCJS_ROUNDED(prefix##sqrt_##suffix, mode, Real, kRoot, (Real a), a)               \
  ROCJS_ROUNDED(fused##_##suffix, mode, Real, kFused, (Real a, Real b, Real c), a, b, c)

ROCJS_EACH_ROUNDING(ROCJS_ARITHMETIC, float, __f, __fmaf)
ROCJS_EACH_ROUNDING(ROCJS_ARITHMETIC, double, __d, __fma)

#undef ROCJS_ARITHMETIC
#undef ROCJS_ROUNDED

#endif  // ROCJS_HIP_LIBRARY_FLOAT_INTRINSICS_H_
