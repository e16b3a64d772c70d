#include "rocjs/cpu/linear.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <random>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

constexpr Activation kActivations[] = {Activation::kNone, Activation::kRelu, Activation::kGelu,
                                       Activation::kGeluErf, Activation::kSilu};

double activate(Activation activation, double x) {
  switch (activation) {
    case Activation::kRelu:
      return std::max(x, 0.0);
    case Activation::kGelu:
      return x * (1 + std::tanh(std::sqrt(2 / M_PI) * (x + 0.044715 * x * x * x))) / 2;
    case Activation::kGeluErf:
      return x * (1 + std::erf(x / std::sqrt(2))) / 2;
    case Activation::kSilu:
      return x / (1 + std::exp(-x));
    default:
      return x;
  }
}

// Random numbers that end at a guard page.
struct Floats {
  explicit Floats(Index count) : memory(count * 4), data(memory.place<f32>(count)) {
    std::minstd_rand random(count);
    std::generate_n(data, count,
                    [&] { return std::uniform_real_distribution<f32>(-1, 1)(random); });
  }
  GuardedMemory memory;
  f32* data;
};

struct Problem {
  Problem(Isa isa, const Layer& layer, Index rows)
      : isa(isa),
        layer(layer),
        rows(rows),
        weights(layer.outputs * layer.inputs),
        bias(layer.outputs),
        x(rows * layer.inputs),
        residual(rows * layer.outputs),
        y(rows * layer.outputs),
        packed(packed_layer_bytes(isa, layer) / 4) {
    pack();
  }

  void pack() const {
    pack_layer(make_context(isa, {}, 2, Schedule::kReversed), layer, weights.data, bias.data,
               packed.data);
  }

  std::vector<f32> run(const Context& context, Activation activation, const f32* added) const {
    linear(context, layer, packed.data, activation, rows, x.data, added, y.data);
    return {y.data, y.data + rows * layer.outputs};
  }

  // The weights of one output, as their format rounds them.
  [[nodiscard]] std::vector<double> rounded(Index output) const {
    const f32* first = weights.data + output * layer.inputs;
    std::vector<double> row(first, first + layer.inputs);
    double largest = 0;
    for (const double w : row) largest = std::max(largest, std::abs(w));
    for (double& w : row) {
      if (layer.format == WeightFormat::kBf16) w = f32(bf16(w));
      if (layer.format == WeightFormat::kInt8) w = std::rint(w * 127 / largest) * largest / 127;
    }
    return row;
  }

  void check(const Context& context, Activation activation, bool adds) const {
    const std::vector<f32> got = run(context, activation, adds ? residual.data : nullptr);
    for (Index i = 0; i < layer.outputs; ++i) {
      const std::vector<double> w = rounded(i);
      for (Index row = 0; row < rows; ++row) {
        double sum = bias.data[i];
        double size = 2;
        for (Index p = 0; p < layer.inputs; ++p) {
          sum += w[p] * x.data[row * layer.inputs + p];
          size += std::abs(w[p] * x.data[row * layer.inputs + p]);
        }
        const Index at = row * layer.outputs + i;
        const double want = activate(activation, sum) + (adds ? residual.data[at] : 0);
        EXPECT(std::abs(got[at] - want) <= size * 0x1p-23 * (4 + std::sqrt(layer.inputs)), rows,
               "x", layer.outputs, "x", layer.inputs, " at ", at, ": ", got[at], " for ", want);
      }
    }
  }

  Isa isa;
  Layer layer;
  Index rows;
  Floats weights, bias, x, residual, y, packed;
};

void matches_the_reference(Isa isa, WeightFormat format) {
  Index count = 0;
  for (const Index rows : {1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 17, 41}) {
    for (const Index outputs : {1, 15, 16, 47, 49, 100, 337}) {
      for (const Index inputs : {1, 2, 3, 4, 37, 70}) {
        if (++count % 11 != 0 && reduced()) continue;
        const Context context = make_context(isa, count / 6 % 2 == 0 ? Caches{} : kTinyCaches);
        Problem(isa, {outputs, inputs, format}, rows)
            .check(context, kActivations[count % 5], count / 5 % 2 == 0);
      }
    }
  }
}

void a_row_has_the_same_bits_in_any_company(Isa isa, WeightFormat format) {
  const Layer layer{211, 603, format};
  const Problem problem(isa, layer, reduced() ? 40 : 203);
  const f32* residual = problem.residual.data;
  const std::vector<f32> want = problem.run(make_context(isa), Activation::kGeluErf, residual);
  for (const Index rows : {Index{1}, Index{2}, Index{3}, Index{10}, Index{35}, problem.rows}) {
    for (const int threads : {1, 2, 7}) {
      // In place over the residual, from the last rows.
      const Index first = problem.rows - rows;
      std::vector<f32> y(residual + first * layer.outputs, residual + want.size());
      linear(make_context(isa, threads == 2 ? kTinyCaches : Caches{}, threads), layer,
             problem.packed.data, Activation::kGeluErf, rows, problem.x.data + first * layer.inputs,
             y.data(), y.data());
      EXPECT(std::memcmp(y.data(), &want[first * layer.outputs], y.size() * 4) == 0, rows,
             " rows, ", threads, " threads");
    }
  }
}

void odd_weights_stay_in_their_output(Isa isa, WeightFormat format) {
  const Problem problem(isa, {5, 7, format}, 1);
  problem.weights.data[7] = NAN;
  std::fill_n(problem.weights.data + 14, 7, 0.F);
  problem.weights.data[21] = INFINITY;
  problem.pack();
  const std::vector<f32> y = problem.run(make_context(isa), Activation::kNone, nullptr);
  EXPECT(std::isfinite(y[0]) && std::isfinite(y[4]));
  EXPECT(std::isnan(y[1]) && y[2] == problem.bias.data[2] && !std::isfinite(y[3]));
}

const Suite suite([] {
  constexpr const char* kFormats[] = {"f32", "bf16", "int8"};
  for (const Isa isa : runnable_isas()) {
    for (int format = 0; format < 3; ++format) {
      const auto add = [&](const char* name, void (*body)(Isa, WeightFormat)) {
        add_test(text("linear/", name, '/', kFormats[format], '_', isa_name(isa)),
                 [=] { body(isa, static_cast<WeightFormat>(format)); });
      };
      add("matches the reference around every tile's edge", matches_the_reference);
      add("a row's bits depend on no other rows, threads or caches",
          a_row_has_the_same_bits_in_any_company);
      add("NaN, infinite and zero weights stay in their output", odd_weights_stay_in_their_output);
    }
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
