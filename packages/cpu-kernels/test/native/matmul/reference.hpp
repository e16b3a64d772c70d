// The activations as they are defined, through libm.
#pragma once

#include <cmath>
#include <numbers>

#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu::test {

inline long double activated(Activation activation, long double x) {
  using std::numbers::pi_v;
  switch (activation) {
    case Activation::kRelu:
      return x < 0 ? 0 : x;
    case Activation::kGelu:
      return x / 2 *
             (1 + std::tanh(std::sqrt(2 / pi_v<long double>) * (x + 0.044715L * x * x * x)));
    case Activation::kGeluErf:
      return x / 2 * (1 + std::erf(x / std::sqrt(2.0L)));
    case Activation::kSilu:
      return x / (1 + std::exp(-x));
    default:
      return x;
  }
}

inline long double gelu_derivative(long double x) {
  const long double root = std::sqrt(2 / std::numbers::pi_v<long double>);
  const long double t = std::tanh(root * (x + 0.044715L * x * x * x));
  return (1 + t) / 2 + x / 2 * (1 - t * t) * root * (1 + 3 * 0.044715L * x * x);
}

}  // namespace rocjs::cpu::test
