// The vocabulary of the kernels' signatures.
#pragma once

#include <complex>
#include <cstdint>

#include "rocjs/cpu/narrow_float.hpp"

namespace rocjs::cpu {

// Every size, increment and offset: operands may pass 2^31 elements.
using Index = std::int64_t;

using i8 = std::int8_t;
using i32 = std::int32_t;
using u32 = std::uint32_t;
using i64 = std::int64_t;
using f16 = NarrowFloat<5, 10>;
using bf16 = NarrowFloat<8, 7>;
using f8_e4m3_fnuz = NarrowFloat<4, 3, Specials::kFnuz>;
using f8_e5m2_fnuz = NarrowFloat<5, 2, Specials::kFnuz>;
using f8_e4m3 = NarrowFloat<4, 3, Specials::kFinite>;
using f8_e5m2 = NarrowFloat<5, 2>;
using f32 = float;
using f64 = double;
using cf32 = std::complex<float>;
using cf64 = std::complex<double>;

// An element type at run time.
enum class Type : std::uint8_t {
  kF32,
  kF64,
  kCf32,
  kCf64,
  kF16,
  kBf16,
  kI8,
  kF8E4M3Fnuz,
  kF8E5M2Fnuz,
  kF8E4M3,
  kF8E5M2,
  kI32,
};

// A flag's value is its BLAS letter.
enum class Transpose : char { kNone = 'N', kTranspose = 'T', kConjugate = 'C' };
enum class Fill : char { kUpper = 'U', kLower = 'L' };
enum class Side : char { kLeft = 'L', kRight = 'R' };
enum class Diagonal : char { kStored = 'N', kUnit = 'U' };

}  // namespace rocjs::cpu
