// The activations and their gradient, reached through products with a B of 1.
#include <cmath>
#include <limits>
#include <vector>

#include "machine.hpp"
#include "matmul/reference.hpp"

namespace rocjs::cpu::test {
namespace {

template <class T>
Matmul product(Index m, Index n, Index k, const T* a, const T* b, T* d) {
  constexpr Type kType = Element<T>::kType;
  Matmul problem;
  problem.m = m;
  problem.n = n;
  problem.k = k;
  problem.a = {kType, a, m};
  problem.b = {kType, b, k};
  problem.d = {kType, d, m};
  problem.scale_type = problem.epilogue.bias_type = problem.epilogue.aux_type = kType;
  problem.epilogue.aux_ld = m;
  return problem;
}

template <class T>
std::vector<T> apply(Isa isa, Activation activation, std::vector<T> x, bool gradient = false) {
  const std::vector<T> ones(x.size(), 1);
  std::vector<T> y(x.size());
  Matmul problem =
      product(std::ssize(x), 1, 1, gradient ? ones.data() : x.data(), ones.data(), y.data());
  problem.epilogue.activation = activation;
  problem.epilogue.aux_use = gradient ? AuxUse::kGradient : AuxUse::kNone;
  problem.epilogue.aux = x.data();
  matmul(make_context(isa), problem);
  return y;
}

constexpr Activation kActivations[] = {Activation::kRelu, Activation::kGelu, Activation::kGeluErf,
                                       Activation::kSilu};

template <class T>
void are_accurate(Isa isa) {
  constexpr long double kBound = 2 * std::numeric_limits<T>::epsilon();
  std::vector<T> x;
  for (int step = -20000; step <= 20000; ++step) x.push_back(static_cast<T>(step * 0.000731));
  for (int step = -1000; step < 1000; ++step) {
    x.push_back(static_cast<T>(std::exp2(step * 0.1237)));
    x.push_back(-x.back());
  }
  for (const Activation activation : kActivations) {
    const std::vector<T> y = apply(isa, activation, x);
    for (std::size_t i = 0; i < x.size(); ++i) {
      EXPECT(std::abs(y[i] - activated(activation, x[i])) <= kBound * std::abs(x[i]), "for ",
             static_cast<int>(activation), " at ", x[i], ": ", y[i]);
    }
  }
  const std::vector<T> slopes = apply(isa, Activation::kGelu, x, true);
  for (std::size_t i = 0; i < x.size(); ++i) {
    EXPECT(std::abs(slopes[i] - gelu_derivative(x[i])) <= kBound, "at ", x[i], ": ", slopes[i]);
  }
}

template <class T>
void take_their_limits(Isa isa) {
  using Limits = std::numeric_limits<T>;
  const std::vector<T> x = {-Limits::infinity(), -Limits::max(),     0,
                            Limits::max(),       Limits::infinity(), Limits::quiet_NaN()};
  for (const Activation activation : kActivations) {
    const std::vector<T> y = apply(isa, activation, x);
    EXPECT(y[0] == 0 && y[1] == 0 && y[2] == 0 && y[3] == x[3] && y[4] == x[4] && std::isnan(y[5]),
           "for ", static_cast<int>(activation));
  }
  const std::vector<T> y = apply(isa, Activation::kGelu, x, true);
  EXPECT(y[0] == 0 && y[1] == 0 && y[2] == 0.5 && y[3] == 1 && y[4] == 1 && std::isnan(y[5]));
}

// A layer Y = gelu(W X + bias) feeds the loss, the sum of G * (V Y). Its backward pass is made of
// the backward epilogues, and must give the loss's slopes.
template <class T>
void match_finite_differences(Isa isa) {
  constexpr Index kIn = 5, kHidden = 19, kOut = 7, kTokens = 13;
  constexpr bool kSingle = std::is_same_v<T, f32>;
  constexpr T kStep = kSingle ? 0x1p-6 : 0x1p-17;
  constexpr double kTolerance = kSingle ? 2e-3 : 1e-8;
  const Context context = make_context(isa);
  auto next = [phase = 0.0](Index count) mutable {
    std::vector<T> values(count);
    for (T& value : values) value = static_cast<T>(std::sin(phase += 1.7 + phase / 999));
    return values;
  };
  std::vector<T> w = next(kHidden * kIn), bias = next(kHidden), x = next(kIn * kTokens);
  const std::vector<T> v = next(kOut * kHidden), g = next(kOut * kTokens);
  std::vector<T> aux(kHidden * kTokens), y(aux.size()), out(g.size());

  const auto loss = [&] {
    Matmul layer = product(kHidden, kTokens, kIn, w.data(), x.data(), y.data());
    layer.epilogue.activation = Activation::kGelu;
    layer.epilogue.bias_use = BiasUse::kAdd;
    layer.epilogue.bias = bias.data();
    layer.epilogue.aux_use = AuxUse::kOutput;
    layer.epilogue.aux = aux.data();
    matmul(context, layer);
    matmul(context, product(kOut, kTokens, kHidden, v.data(), y.data(), out.data()));
    double sum = 0;
    for (std::size_t i = 0; i < g.size(); ++i) sum += double{g[i]} * out[i];
    return sum;
  };
  loss();

  std::vector<T> inner(aux.size()), of_d(kHidden), of_a(kHidden), of_b(kHidden);
  Matmul back = product(kHidden, kTokens, kOut, v.data(), g.data(), inner.data());
  back.trans_a = Transpose::kTranspose;
  back.a.ld = kOut;
  back.epilogue.activation = Activation::kGelu;
  back.epilogue.aux_use = AuxUse::kGradient;
  back.epilogue.aux = aux.data();
  back.epilogue.bias_use = BiasUse::kGradientOfD;
  back.epilogue.bias = of_d.data();
  matmul(context, back);

  // P Q^T, over the tokens.
  const auto weight_gradient = [&](const std::vector<T>& p, const std::vector<T>& q, BiasUse use,
                                   std::vector<T>& sums) {
    const Index m = std::ssize(p) / kTokens;
    const Index n = std::ssize(q) / kTokens;
    std::vector<T> gradient(m * n);
    Matmul problem = product(m, n, kTokens, p.data(), q.data(), gradient.data());
    problem.trans_b = Transpose::kTranspose;
    problem.b.ld = n;
    problem.epilogue.bias_use = use;
    problem.epilogue.bias = sums.data();
    matmul(context, problem);
    return gradient;
  };
  const std::vector<T> of_w = weight_gradient(inner, x, BiasUse::kGradientOfA, of_a);
  weight_gradient(x, inner, BiasUse::kGradientOfB, of_b);

  const auto expect_slope = [&](T& parameter, T computed) {
    const T middle = parameter;
    parameter = middle + kStep;
    const double above = loss();
    parameter = middle - kStep;
    const double slope = (above - loss()) / (2 * kStep);
    parameter = middle;
    EXPECT(std::abs(computed - slope) <= kTolerance * (1 + std::abs(slope)), computed, ' ', slope);
  };
  for (std::size_t i = 0; i < w.size(); ++i) expect_slope(w[i], of_w[i]);
  for (Index i = 0; i < kHidden; ++i) {
    for (const T computed : {of_d[i], of_a[i], of_b[i]}) expect_slope(bias[i], computed);
  }
}

const Suite suite([] {
  for (const Isa isa : runnable_isas()) {
    const auto add = [&](const char* name, void (*in_f32)(Isa), void (*in_f64)(Isa)) {
      add_test(text("matmul/", name, "/f32_", isa_name(isa)), [=] { in_f32(isa); });
      add_test(text("matmul/", name, "/f64_", isa_name(isa)), [=] { in_f64(isa); });
    };
    add("activations are within 2 epsilons of libm's", are_accurate<f32>, are_accurate<f64>);
    add("activations take their limits and keep a NaN", take_their_limits<f32>,
        take_their_limits<f64>);
    add("backward epilogues match finite differences", match_finite_differences<f32>,
        match_finite_differences<f64>);
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
