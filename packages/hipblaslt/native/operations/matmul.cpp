// The other side of src/matmul/matmul-call.ts.
#include <string>
#include <utility>

#include "typed_arguments.hpp"

namespace rocjs::binding {
namespace {

enum : std::uint8_t {
  kA,
  kB,
  kC,
  kD,
  kSizes,      // m, n and k
  kForm,       // transA, transB and the row orders
  kEpilogue,   // the activation, and the uses of bias and aux
  kAlgorithm,  // its index, and the types that A and B are rounded to
  kAlpha,
  kBeta,
  kScaleA,
  kScaleB,
  kScaleC,
  kScaleD,
  kScaleAux,
  kScaleVectorA,
  kScaleVectorB,
  kAlphaVector,
  kBias,
  kAux,
  kAmax,
  kDeviceSizes,
};

// The operands were checked for the host's size, so the device's may only be smaller.
Index size(const Problem& problem, int which) {
  const auto bound = part<Index>(problem, kSizes, which);
  const auto* on_device = problem.operand<const cpu::i32>(kDeviceSizes);
  const Index size = on_device == nullptr ? bound : on_device[which];
  if (size >= 0 && size <= bound) return size;
  throw BadContents("deviceSizes[" + std::to_string(which) + "] must be from 0 to " + "mnk"[which] +
                    " (" + std::to_string(bound) + "), got " + std::to_string(size));
}

void matmul(const cpu::Context& context, const Problem& problem) {
  const auto orders = part<Index>(problem, kForm, 2);
  const TypedScalar a(problem, kScaleA);
  const TypedScalar b(problem, kScaleB);
  const TypedScalar c(problem, kScaleC);
  const TypedScalar d(problem, kScaleD);
  const TypedScalar aux(problem, kScaleAux);
  cpu::Matmul product;
  product.m = size(problem, 0);
  product.n = size(problem, 1);
  product.k = size(problem, 2);
  product.trans_a = part<cpu::Transpose>(problem, kForm, 0);
  product.trans_b = part<cpu::Transpose>(problem, kForm, 1);
  product.a = matrix<cpu::InputMatrix>(problem, kA, orders);
  product.b = matrix<cpu::InputMatrix>(problem, kB, orders);
  product.c = matrix<cpu::InputMatrix>(problem, kC, orders);
  product.d = matrix<cpu::OutputMatrix>(problem, kD, orders);
  product.alpha = TypedScalar(problem, kAlpha).value();
  product.beta = TypedScalar(problem, kBeta).value();
  product.scale_type = type_of(problem, kAlpha);
  product.round_a = rounding(part<int>(problem, kAlgorithm, 1), product.a.type);
  product.round_b = rounding(part<int>(problem, kAlgorithm, 2), product.b.type);
  const void* a_vector = problem.operand<void>(kScaleVectorA);
  const void* b_vector = problem.operand<void>(kScaleVectorB);
  product.scales = {.a = a_vector != nullptr ? a_vector : a.as_scale(),
                    .b = b_vector != nullptr ? b_vector : b.as_scale(),
                    .c = c.as_scale(),
                    .d = d.as_scale(),
                    .aux = aux.as_scale(),
                    .alpha_vector = problem.operand<void>(kAlphaVector),
                    .a_is_vector = a_vector != nullptr,
                    .b_is_vector = b_vector != nullptr};
  product.epilogue = {.activation = part<cpu::Activation>(problem, kEpilogue, 0),
                      .bias_use = part<cpu::BiasUse>(problem, kEpilogue, 1),
                      .bias_type = type_of(problem, kBias),
                      .bias = problem.operand<void>(kBias),
                      .aux_use = part<cpu::AuxUse>(problem, kEpilogue, 2),
                      .aux_type = type_of(problem, kAux),
                      .aux = problem.operand<void>(kAux),
                      .aux_ld = problem.integer(kAux)};
  product.amax_d = problem.operand<void>(kAmax);
  product.amax_continues = problem.member() > 0;
  product.algorithm = problem.integer(kAlgorithm);
  try {
    cpu::matmul(context, product);
  } catch (const std::invalid_argument& unsupported) {
    throw BadContents(unsupported.what());
  }
}

void describe(const Call& call, RocjsLibraryCall& out) {
  const double m = call.number(kSizes, 0);
  const double n = call.number(kSizes, 1);
  const double k = call.number(kSizes, 2);
  set_shape(out, "transA transB m n k", 0b11, call.number(kForm, 0), call.number(kForm, 1), m, n,
            k);
  // An extent includes the padding between columns, which is not moved.
  for (const auto& [slot, elements] :
       {std::pair{kA, m * k}, {kB, k * n}, {kC, m * n}, {kD, m * n}}) {
    if (call.extent(slot) > 0)
      out.bytes -= (call.extent(slot) - elements) * call.element_bytes(slot);
  }
}

const Operation kMatmul("matmul", matmul, describe);

}  // namespace
}  // namespace rocjs::binding
