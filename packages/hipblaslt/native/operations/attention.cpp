#include "rocjs/cpu/attention.hpp"

#include <functional>

#include "operation.hpp"

namespace rocjs::binding {
namespace {

// src/attention.ts fills them. In a fused input, key and value start kOffset columns further on.
enum Slots : std::uint8_t {
  kHeads,
  kHeadSize,
  kRows,
  kOffset,
  kScale,
  kLengths,  // its integer is their count
  kQuery,
  kKey,
  kValue,
  kOutput,
};

void attend(const cpu::Context& context, const Problem& problem) {
  const auto* lengths = problem.operand<const cpu::f64>(kLengths);
  const std::vector<Index> sizes(lengths, lengths + problem.integer(kLengths));
  const Index rows = problem.integer(kRows);
  const Index input_stride = problem.integer(kQuery);
  const Index output_stride = problem.integer(kOutput);
  auto* output = problem.operand<cpu::f32>(kOutput);
  const auto input = [&](Slots slot) {
    const auto* data = problem.operand<const cpu::f32>(slot);
    const std::less<const cpu::f32*> before;
    if (before(data, output + rows * output_stride) && before(output, data + rows * input_stride)) {
      throw BadContents("output must not overlap an input");
    }
    return data + (slot - kQuery) * problem.integer(kOffset);
  };
  cpu::attention(context, {.lengths = sizes,
                           .heads = problem.integer(kHeads),
                           .head_size = problem.integer(kHeadSize),
                           .scale = problem.scalar<cpu::f32>(kScale),
                           .query = input(kQuery),
                           .key = input(kKey),
                           .value = input(kValue),
                           .input_stride = input_stride,
                           .output = output,
                           .output_stride = output_stride});
}

void describe(const Call& call, RocjsLibraryCall& out) {
  set_shape(out, "tokens sequences heads headSize", 0, call.number(kRows, 0),
            call.number(kLengths, 0), call.number(kHeads, 0), call.number(kHeadSize, 0));
  out.type = "f32";
  // Query, key and value are each as large as the output, even where they share an array.
  out.bytes = 4 * call.extent(kOutput) * call.element_bytes(kOutput);
}

const Operation kAttention("attention", attend, describe);

}  // namespace
}  // namespace rocjs::binding
