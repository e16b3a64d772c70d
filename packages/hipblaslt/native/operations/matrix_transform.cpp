// The other side of src/matrix-transform.ts.
#include "typed_arguments.hpp"

namespace rocjs::binding {
namespace {

enum : std::uint8_t { kA, kB, kC, kSizes, kForm, kAlpha, kBeta };

void transform(const cpu::Context& context, const Problem& problem) {
  const auto orders = part<Index>(problem, kForm, 2);
  cpu::matrix_transform(context, {.m = part<Index>(problem, kSizes, 0),
                                  .n = part<Index>(problem, kSizes, 1),
                                  .trans_a = part<cpu::Transpose>(problem, kForm, 0),
                                  .trans_b = part<cpu::Transpose>(problem, kForm, 1),
                                  .a = matrix<cpu::InputMatrix>(problem, kA, orders),
                                  .b = matrix<cpu::InputMatrix>(problem, kB, orders),
                                  .c = matrix<cpu::OutputMatrix>(problem, kC, orders),
                                  .alpha = TypedScalar(problem, kAlpha).value(),
                                  .beta = TypedScalar(problem, kBeta).value()});
}

void describe(const Call& call, RocjsLibraryCall& out) {
  const double m = call.number(kSizes, 0);
  const double n = call.number(kSizes, 1);
  set_shape(out, "transA transB m n", 0b11, call.number(kForm, 0), call.number(kForm, 1), m, n);
  out.flops = 3 * m * n;
}

const Operation kTransform("matrixTransform", transform, describe);

}  // namespace
}  // namespace rocjs::binding
