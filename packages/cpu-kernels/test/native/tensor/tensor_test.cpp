#include "rocjs/cpu/tensor.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <random>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

constexpr Index kSizes[] = {1, 2, 7, 16, 33, 100, 300};

// Elements that end at a guard page. They start as random numbers around `centre`.
struct Tensor {
  Tensor(Type type, Index count, double centre = 0, double spread = 4)
      : type(type),
        count(count),
        bytes(count * (type == Type::kF32 ? 4 : 2)),
        memory(bytes),
        data(memory.place<char>(bytes)) {
    std::minstd_rand random(count + std::lround(spread));
    std::uniform_real_distribution<double> unit(-1, 1);
    for (Index i = 0; i < count; ++i) set(i, centre + spread * unit(random));
  }

  void set(Index i, double value) const {
    if (type == Type::kF32) static_cast<f32*>(data)[i] = f32(value);
    if (type == Type::kF16) static_cast<f16*>(data)[i] = f16(value);
    if (type == Type::kBf16) static_cast<bf16*>(data)[i] = bf16(value);
  }

  double operator[](Index i) const {
    if (type == Type::kF32) return static_cast<f32*>(data)[i];
    return type == Type::kF16 ? f32(static_cast<f16*>(data)[i]) : f32(static_cast<bf16*>(data)[i]);
  }

  // Allows one rounding to the type, after a few in f32 of numbers as large as `size`.
  void expect_near(Index i, double want, double size) const {
    const double rounding = type == Type::kF32 ? 0 : type == Type::kF16 ? 0x1p-11 : 0x1p-8;
    const double least_normal = type == Type::kF16 ? 0x1p-14 : 0x1p-126;
    const double bound = rounding * std::max(std::abs(want), least_normal) + size * 0x1p-20;
    EXPECT(std::abs((*this)[i] - want) <= bound, i, " of ", count, ": ", (*this)[i], " for ", want);
  }

  bool operator==(const Tensor& other) const { return std::memcmp(data, other.data, bytes) == 0; }

  Type type;
  Index count;
  Index bytes;
  GuardedMemory memory;
  void* data;
};

void check_softmax(Isa isa, Type type, Index m, Index n, Index dim) {
  // The exponentials would overflow if the maximum were not subtracted.
  const Tensor x(type, m * n, 100);
  const Tensor y(type, m * n);
  softmax(make_context(isa), type, m, n, dim, y.data, x.data);
  for (Index line = 0; line < (dim == 1 ? m : n); ++line) {
    const auto at = [&](Index i) { return dim == 1 ? line * n + i : i * n + line; };
    const Index length = dim == 1 ? n : m;
    double sum = 0;
    for (Index i = 0; i < length; ++i) sum += std::exp(x[at(i)]);
    for (Index i = 0; i < length; ++i) {
      const double want = std::exp(x[at(i)]) / sum;
      y.expect_near(at(i), want, want);
    }
  }
  softmax(make_context(isa, {}, 3), type, m, n, dim, x.data, x.data);
  EXPECT(x == y, "in place and threaded");
}

void softmax_matches(Isa isa, Type type) {
  for (const Index dim : {0, 1}) {
    for (const Index n : kSizes) {
      for (const Index m : {1, 5, 70}) check_softmax(isa, type, m, n, dim);
    }
    if (!reduced()) check_softmax(isa, type, dim == 1 ? 2 : 70001, dim == 1 ? 70001 : 2, dim);
  }
}

void softmax_takes_special_values(Isa isa, Type type) {
  const double lines[4][3] = {
      {-HUGE_VAL, 5, 5}, {1, NAN, 2}, {1, HUGE_VAL, 2}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
  for (const Index dim : {0, 1}) {
    const auto at = [&](Index i) { return dim == 1 ? i : i % 3 * 4 + i / 3; };
    const Tensor x(type, 12);
    for (Index i = 0; i < 12; ++i) x.set(at(i), lines[i / 3][i % 3]);
    softmax(make_context(isa), type, 3 + dim, 4 - dim, dim, x.data, x.data);
    EXPECT(x[at(0)] == 0 && x[at(1)] == 0.5 && x[at(2)] == 0.5);
    for (Index i = 3; i < 12; ++i) EXPECT(std::isnan(x[at(i)]), i);
  }
}

void check_layer_norm(Isa isa, const Tensor& x, Index n, f32 eps) {
  const Type type = x.type;
  const Index m = x.count / n;
  const Tensor y(type, m * n);
  const Tensor mean(type, m);
  const Tensor invvar(type, m);
  const Tensor gamma(type, n, 1, 1);
  const Tensor beta(type, n, 0, 2);
  layer_norm(make_context(isa), type, y.data, mean.data, invvar.data, x.data, m, n, eps, gamma.data,
             beta.data);
  for (Index row = 0; row < m; ++row) {
    double centre = 0;
    double variance = 0;
    for (Index i = 0; i < n; ++i) centre += x[row * n + i];
    centre /= double(n);
    for (Index i = 0; i < n; ++i) variance += std::pow(x[row * n + i] - centre, 2) / double(n);
    const double inverse = 1 / std::sqrt(variance + eps);
    mean.expect_near(row, centre, std::abs(centre) + std::sqrt(variance));
    invvar.expect_near(row, inverse, inverse);
    for (Index i = 0; i < n; ++i) {
      y.expect_near(row * n + i, (x[row * n + i] - centre) * inverse * gamma[i] + beta[i], 4);
    }
  }
  layer_norm(make_context(isa, {}, 3), type, x.data, nullptr, nullptr, x.data, m, n, eps,
             gamma.data, beta.data);
  EXPECT(x == y, "in place and threaded");
}

void layer_norm_matches(Isa isa, Type type) {
  for (const Index n : kSizes) check_layer_norm(isa, Tensor(type, 70 * n), n, 1e-5F);
  if (!reduced()) check_layer_norm(isa, Tensor(type, 140002, 3), 70001, 0);
}

void layer_norm_keeps_its_precision(Isa isa, Type type) {
  check_layer_norm(isa, Tensor(type, 202, 30000, 1), 101, 1e-5F);
  check_layer_norm(isa, Tensor(type, 202, 0.1, 0), 101, 1e-5F);
  if (type == Type::kF16) return;
  check_layer_norm(isa, Tensor(type, 202, 0, 3e38), 101, 1e-5F);
  check_layer_norm(isa, Tensor(type, 202, 3e38, 0), 101, 1e-5F);
  check_layer_norm(isa, Tensor(type, 202, 0, 1e-36), 101, 0);
}

void layer_norm_confines_a_nan(Isa isa, Type type) {
  const Tensor x(type, 4);
  for (Index i = 0; i < 4; ++i) x.set(i, i == 1 ? NAN : double(i));
  layer_norm(make_context(isa), type, x.data, nullptr, nullptr, x.data, 2, 2, 0, nullptr, nullptr);
  EXPECT(std::isnan(x[0]) && std::isnan(x[1]) && x[2] == -1 && x[3] == 1);
}

void amax_finds_the_largest(Isa isa, Type type) {
  for (const Type output_type : {Type::kF32, Type::kF16, Type::kBf16}) {
    const Tensor result(output_type, 1);
    const auto of = [&](const Tensor& x) {
      amax(make_context(isa, {}, 3), type, output_type, result.data, x.data, x.count);
      return result[0];
    };
    EXPECT(of(Tensor(type, 0)) == 0);
    for (const Index n : {1, 7, 33, 100, 150001}) {
      const Tensor x(type, n);
      for (const Index i : {Index{0}, n / 2, n - 1}) {
        x.set(i, NAN);
        EXPECT(std::isnan(of(x)), i, " of ", n);
        x.set(i, -9);
        EXPECT(of(x) == 9, i, " of ", n);
        x.set(i, 0);
      }
    }
  }
}

const Suite suite([] {
  const std::pair<Type, const char*> types[] = {
      {Type::kF32, "f32"}, {Type::kF16, "f16"}, {Type::kBf16, "bf16"}};
  for (const Isa isa : runnable_isas()) {
    for (const auto& type : types) {
      const auto add = [&](const char* name, void (*body)(Isa, Type)) {
        add_test(text("tensor/", name, '/', type.second, '_', isa_name(isa)),
                 [=] { body(isa, type.first); });
      };
      add("softmax matches the reference along either dimension", softmax_matches);
      add("softmax gives 0 for -Inf and confines a NaN to its line", softmax_takes_special_values);
      add("layer_norm matches the reference", layer_norm_matches);
      add("layer_norm takes offset, constant, huge and tiny rows", layer_norm_keeps_its_precision);
      add("layer_norm confines a NaN to its row", layer_norm_confines_a_nan);
      add("amax finds the largest magnitude or a NaN anywhere", amax_finds_the_largest);
    }
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
