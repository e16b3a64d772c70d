// Attention, against its definition in double precision.
#include "rocjs/cpu/attention.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>
#include <random>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

constexpr f32 kNan = std::numeric_limits<f32>::quiet_NaN();

// A fused projection and an output with a gap between its rows. Both end at a guard page.
class Problem {
 public:
  Problem(std::vector<Index> lengths, Index heads, Index head_size, f32 scale)
      : lengths_(std::move(lengths)),
        rows_(std::reduce(lengths_.begin(), lengths_.end())),
        width_(heads * head_size),
        input_(input_memory_.place<f32>(rows_ * 3 * width_)),
        output_(output_memory_.place<f32>(rows_ * (width_ + 1) - 1), rows_ * (width_ + 1) - 1),
        call_{.lengths = lengths_,
              .heads = heads,
              .head_size = head_size,
              .scale = scale,
              .query = input_,
              .key = input_ + width_,
              .value = input_ + 2 * width_,
              .input_stride = 3 * width_,
              .output = output_.data(),
              .output_stride = width_ + 1} {
    std::minstd_rand random(rows_ + width_);
    std::uniform_real_distribution<f32> uniform(-1, 1);
    std::generate_n(input_, rows_ * 3 * width_, [&] { return uniform(random); });
  }

  f32& query(Index row, Index column) { return input_[row * 3 * width_ + column]; }
  f32& key(Index row, Index column) { return query(row, width_ + column); }
  f32& value(Index row, Index column) { return query(row, 2 * width_ + column); }

  std::vector<f32> run(const Context& context) {
    std::ranges::fill(output_, kNan);
    attention(context, call_);
    return {output_.begin(), output_.end()};
  }

  void check(Isa isa) {
    run(make_context(isa));
    Index first = 0;
    for (const Index length : lengths_) {
      for (Index row = first; row < first + length; ++row) {
        for (Index head = 0; head < call_.heads; ++head) check_head(row, head, {first, length});
        EXPECT(row == rows_ - 1 || std::isnan(output_[row * call_.output_stride + width_]));
      }
      first += length;
    }
  }

 private:
  void check_head(Index row, Index head, Range keys) {
    const Index size = call_.head_size;
    const Index column = head * size;
    std::vector<f64> weights(keys.size);
    for (Index j = 0; j < keys.size; ++j) {
      for (Index p = column; p < column + size; ++p) {
        weights[j] += f64{call_.scale} * query(row, p) * key(keys.begin + j, p);
      }
    }
    const f64 largest = std::ranges::max(weights);
    for (f64& weight : weights) weight = std::exp(weight - largest);
    const f64 total = std::reduce(weights.begin(), weights.end());
    // A score's rounding is a relative error of its weight, and the values are at most 1.
    const f64 bound = std::numeric_limits<f32>::epsilon() *
                      (8 + std::sqrt(f64(keys.size)) + 2 * std::abs(call_.scale) * f64(size));
    for (Index p = column; p < column + size; ++p) {
      f64 expected = 0;
      for (Index j = 0; j < keys.size; ++j) expected += weights[j] * value(keys.begin + j, p);
      expected /= total;
      const f32 actual = output_[row * call_.output_stride + p];
      EXPECT(std::isnan(expected) ? std::isnan(actual) : std::abs(actual - expected) <= bound,
             "row ", row, ", column ", p, " of heads of ", size, ": ", actual, " for ", expected);
    }
  }

  GuardedMemory input_memory_{Index{1} << 24};
  GuardedMemory output_memory_{Index{1} << 24};
  std::vector<Index> lengths_;
  Index rows_;
  Index width_;
  f32* input_;
  std::span<f32> output_;
  Attention call_;
};

void around_tiles(Isa isa) {
  std::vector<Index> lengths(reduced() ? 10 : 52);
  std::iota(lengths.begin(), lengths.end(), 0);
  for (const Index head_size : {1, 7, 16, 32, 49, 64}) {
    Problem(lengths, 2, head_size, 0.5F).check(isa);
  }
}

void several_blocks(Isa isa) {
  Problem({257, 0, 3}, 1, 5, -2).check(isa);
  if (!reduced()) Problem({255, 256, 1100}, 2, 9, 1).check(isa);
}

void huge_scores(Isa isa) { Problem({20, 300}, 1, 4, 500).check(isa); }

void non_finite_keys(Isa isa) {
  Problem problem({5, 6, 300}, 2, 3, 1);
  problem.key(7, 1) = kNan;
  for (Index row = 11; row < 311; ++row) {
    problem.query(row, 0) = 1;
    if (row < 290) problem.key(row, 0) = -std::numeric_limits<f32>::infinity();
  }
  problem.check(isa);
}

void same_bits_on_threads(Isa isa) {
  Problem problem({40, 1, reduced() ? 70 : 900, 17}, 3, 8, 0.3F);
  const std::vector<f32> alone = problem.run(make_context(isa));
  for (const Schedule schedule : {Schedule::kConcurrent, Schedule::kReversed}) {
    const std::vector<f32> shared = problem.run(make_context(isa, {}, 3, schedule));
    EXPECT(std::memcmp(alone.data(), shared.data(), alone.size() * sizeof(f32)) == 0);
  }
}

const Suite suite([] {
  for (const Isa isa : runnable_isas()) {
    const auto add = [isa](const char* name, void (*body)(Isa)) {
      add_test(text("attention/", name, '/', isa_name(isa)), [=] { body(isa); });
    };
    add("every length and head size around the tiles", around_tiles);
    add("sequences of several blocks", several_blocks);
    add("huge scores do not overflow", huge_scores);
    add("a NaN stays in its head and sequence, and minus infinity weighs nothing", non_finite_keys);
    add("the same bits on any threads", same_bits_on_threads);
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
