// A task is one head of a span of queries. It packs a block of keys and values, and takes the
// queries past them one panel at a time: a product gives the scores, which become weights where
// they lie, in L1, and a second product adds the weighted values to the output. So the output is
// always the attention to the keys so far, and the square of scores is never stored.
#include "rocjs/cpu/attention.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "attention/weights.hpp"
#include "gemm/packing_buffer.hpp"
#include "gemm/registry.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kKeysInBlock = 256;
constexpr Index kPanelsInSpan = 16;
// In multiply-adds of the scores. Below this, handing out the tasks costs more than it saves.
constexpr double kLeastSharedWork = 1 << 15;
constexpr Index kLineFloats = 16;
constexpr f32 kZero = 0;
constexpr f32 kOne = 1;

// Rows of the operands.
struct Span {
  Range sequence;
  Range queries;
};

class Task {
 public:
  Task(const Kernel& kernel, const Attention& problem, Span span, Index head)
      : kernel_(kernel), problem_(problem), span_(span), column_(head * problem.head_size) {
    const Index keys = std::min(span.sequence.size, kKeysInBlock);
    const Index queries = round_up(span.queries.size, kernel.mr);
    const std::pair<f32**, Index> parts[] = {
        {&keys_, round_up(keys, kernel.nr) * problem.head_size},
        {&values_, round_up(problem.head_size, kernel.mr) * keys},
        {&queries_, kernel.mr * problem.head_size},
        {&scores_, kernel.mr * keys},
        {&largest_, queries},
        {&total_, queries},
        {&kept_, kernel.mr},
    };
    Index floats = 0;
    for (const auto& [part, size] : parts) floats += round_up(size, kLineFloats);
    auto* next = reinterpret_cast<f32*>(packing_buffer(floats * Index{sizeof(f32)}));
    for (const auto& [part, size] : parts) {
      *part = next;
      next += round_up(size, kLineFloats);
    }
    // The lanes past the last query are computed too, and must not hold slow leftovers.
    std::fill_n(scores_, kernel.mr * keys, kZero);
    std::fill_n(largest_, queries, std::numeric_limits<f32>::lowest());
    std::fill_n(total_, queries, kZero);
  }

  void run() const {
    const Range features{0, problem_.head_size};
    for (Index done = 0; done < span_.sequence.size; done += kKeysInBlock) {
      const Range keys = piece(span_.sequence, done, kKeysInBlock);
      kernel_.pack_b(by_token(problem_.key), keys, features, keys_);
      kernel_.pack_a({problem_.value + column_, 1, problem_.input_stride, false}, features, keys,
                     values_);
      for (Index i = 0; i < span_.queries.size; i += kernel_.mr) {
        const Range queries = piece(span_.queries, i, kernel_.mr);
        kernel_.pack_a(by_token(problem_.query), queries, features, queries_);
        score(queries.size, keys.size);
        ROCJS_FOR_ISA(kernel_.isa, weigh_scores)
        ({scores_, kernel_.mr, queries.size, keys.size, largest_ + i, total_ + i, kept_});
        add_values(queries, keys.size, done == 0);
      }
    }
  }

  // At most `size` rows of the whole, from an offset.
  static Range piece(Range whole, Index offset, Index size) {
    return {whole.begin + offset, std::min(size, whole.size - offset)};
  }

 private:
  [[nodiscard]] View by_token(const f32* operand) const {
    return {operand + column_, problem_.input_stride, 1, false};
  }

  void score(Index queries, Index keys) const {
    const Index depth = problem_.head_size;
    kernel_.multiply({.m = queries,
                      .n = keys,
                      .k = depth,
                      .a = {queries_, 1, kernel_.mr, kernel_.mr * depth},
                      .b = {keys_, 1, kernel_.nr, kernel_.nr * depth},
                      .update = {&problem_.scale, &kZero, scores_, kernel_.mr, scores_, kernel_.mr},
                      .a_buffer = nullptr});
  }

  void add_values(Range queries, Index keys, bool first) const {
    const Index stride = problem_.output_stride;
    f32* output = problem_.output + queries.begin * stride + column_;
    for (Index i = 0; i < queries.size && !first; ++i) {
      const f32 kept = kept_[i];
      for (f32& element : std::span(output + i * stride, problem_.head_size)) element *= kept;
    }
    kernel_.multiply({.m = problem_.head_size,
                      .n = queries.size,
                      .k = keys,
                      .a = {values_, 1, kernel_.mr, kernel_.mr * keys},
                      .b = {scores_, 1, kernel_.mr, kernel_.nr},
                      .update = {&kOne, first ? &kZero : &kOne, output, stride, output, stride},
                      .a_buffer = nullptr});
  }

  const Kernel& kernel_;
  const Attention& problem_;
  Span span_;
  Index column_;
  f32* keys_ = nullptr;
  f32* values_ = nullptr;
  f32* queries_ = nullptr;
  f32* scores_ = nullptr;
  f32* largest_ = nullptr;
  f32* total_ = nullptr;
  f32* kept_ = nullptr;
};

}  // namespace

void attention(const Context& context, const Attention& problem) {
  if (problem.head_size == 0) return;
  const Kernel& kernel = default_kernel(context.isa, Type::kF32);
  const Index span_size = kPanelsInSpan * kernel.mr;
  std::vector<Span> spans;
  double pairs = 0;
  Index row = 0;
  for (const Index length : problem.lengths) {
    const Range sequence{row, length};
    for (Index i = 0; i < length; i += span_size) {
      spans.push_back({sequence, Task::piece(sequence, i, span_size)});
    }
    pairs += static_cast<double>(length) * static_cast<double>(length);
    row += length;
  }
  const double work = pairs * static_cast<double>(problem.heads * problem.head_size);
  const Context team = work < kLeastSharedWork ? context.serial() : context;
  team.parallel(std::ssize(spans) * problem.heads, [&](Index task) {
    Task(kernel, problem, spans[task / problem.heads], task % problem.heads).run();
  });
}

}  // namespace rocjs::cpu
