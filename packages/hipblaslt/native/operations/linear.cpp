// The other side of src/linear/packed-layer.ts.
#include "rocjs/cpu/linear.hpp"

#include "operation.hpp"

namespace rocjs::binding {
namespace {

using cpu::f32;

// Each of these operations starts with the layer and its memory.
enum : std::uint8_t { kLayer, kPacked };

cpu::Layer layer_of(const Problem& problem) {
  const auto part = [&](int i) { return static_cast<Index>(problem.call().number(kLayer, i)); };
  return {part(0), part(1), static_cast<cpu::WeightFormat>(part(2))};
}

void measure(const cpu::Context& context, const Problem& problem) {
  constexpr int kBytes = kLayer + 1;
  *problem.operand<double>(kBytes) =
      static_cast<double>(cpu::packed_layer_bytes(context.isa, layer_of(problem)));
}

void pack(const cpu::Context& context, const Problem& problem) {
  enum : std::uint8_t { kWeights = kPacked + 1, kBias };
  cpu::pack_layer(context, layer_of(problem), problem.operand<f32>(kWeights),
                  problem.operand<f32>(kBias), problem.operand<f32>(kPacked));
}

enum : std::uint8_t { kActivation = kPacked + 1, kRows, kX, kResidual, kY };

void run(const cpu::Context& context, const Problem& problem) {
  cpu::linear(context, layer_of(problem), problem.operand<f32>(kPacked),
              static_cast<cpu::Activation>(problem.integer(kActivation)), problem.integer(kRows),
              problem.operand<f32>(kX), problem.operand<f32>(kResidual), problem.operand<f32>(kY));
}

void describe_layer(const Call& call, RocjsLibraryCall& out) {
  constexpr const char* kWeightTypes[] = {"f32", "bf16", "i8"};
  out.type = kWeightTypes[static_cast<int>(call.number(kLayer, 2))];
  set_shape(out, "n k", 0, call.number(kLayer, 0), call.number(kLayer, 1));
}

// As the product of m rows of k inputs and the weights of n outputs.
void describe_run(const Call& call, RocjsLibraryCall& out) {
  describe_layer(call, out);
  const double m = call.number(kRows, 0);
  const double n = call.number(kLayer, 0);
  const double k = call.number(kLayer, 1);
  set_shape(out, "m n k", 0, m, n, k);
  out.flops = 2 * m * n * k;
}

const Operation kMeasure("measureLayer", measure, nullptr);
const Operation kPack("packLayer", pack, describe_layer);
const Operation kRun("linear", run, describe_run);

}  // namespace
}  // namespace rocjs::binding
