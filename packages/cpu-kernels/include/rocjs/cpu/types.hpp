// The vocabulary of the kernels' signatures.
#pragma once

#include <complex>
#include <cstdint>

namespace rocjs::cpu {

// Every size, increment and offset: operands may pass 2^31 elements.
using Index = std::int64_t;

using f32 = float;
using f64 = double;
using cf32 = std::complex<float>;
using cf64 = std::complex<double>;

// A flag's value is its BLAS letter.
enum class Transpose : char { kNone = 'N', kTranspose = 'T', kConjugate = 'C' };

}  // namespace rocjs::cpu
