// The other side of src/tensor-operations.ts.
#include "rocjs/cpu/tensor.hpp"

#include "operation.hpp"

namespace rocjs::binding {
namespace {

// Each of these operations starts with the same slots.
enum : std::uint8_t { kM, kN, kInput, kOutput, kOwn };

void softmax(const cpu::Context& context, const Problem& problem) {
  cpu::softmax(context, type_of(problem, kInput), problem.integer(kM), problem.integer(kN),
               problem.integer(kOwn), problem.operand<void>(kOutput),
               problem.operand<void>(kInput));
}

void layer_norm(const cpu::Context& context, const Problem& problem) {
  enum : std::uint8_t { kMean = kOwn, kInvvar, kGamma, kBeta, kEps };
  cpu::layer_norm(context, type_of(problem, kInput), problem.operand<void>(kOutput),
                  problem.operand<void>(kMean), problem.operand<void>(kInvvar),
                  problem.operand<void>(kInput), problem.integer(kM), problem.integer(kN),
                  problem.scalar<cpu::f32>(kEps), problem.operand<void>(kGamma),
                  problem.operand<void>(kBeta));
}

void amax(const cpu::Context& context, const Problem& problem) {
  cpu::amax(context, type_of(problem, kInput), type_of(problem, kOutput),
            problem.operand<void>(kOutput), problem.operand<void>(kInput),
            problem.integer(kM) * problem.integer(kN));
}

void amax_with_scale(const cpu::Context& context, const Problem& problem) {
  enum : std::uint8_t { kScaled = kOwn, kScale };
  // First, since the maximum may be about to take its place.
  const auto scale = problem.scalar<cpu::f32>(kScale);
  amax(context, problem);
  cpu::scale_tensor(context, type_of(problem, kInput), type_of(problem, kScaled),
                    problem.operand<void>(kScaled), problem.operand<void>(kInput), scale,
                    problem.integer(kM) * problem.integer(kN));
}

// The count is of the operations in the textbook formula, for each element.
template <int kFlops>
void describe(const Call& call, RocjsLibraryCall& out) {
  set_shape(out, "m n", 0, call.number(kM, 0), call.number(kN, 0));
  out.flops = kFlops * call.number(kM, 0) * call.number(kN, 0);
}

const Operation kSoftmax("softmax", softmax, describe<5>);
const Operation kLayerNorm("layerNorm", layer_norm, describe<7>);
const Operation kAmax("amax", amax, describe<1>);
const Operation kAmaxWithScale("amaxWithScale", amax_with_scale, describe<2>);

}  // namespace
}  // namespace rocjs::binding
