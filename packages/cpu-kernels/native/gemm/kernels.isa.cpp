// This ISA's entries in the registry.
#include "gemm/macro_kernel.hpp"
#include "gemm/pack.hpp"
#include "gemm/registry.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

template <class T>
constexpr T kOne = 1;

template <class T, int kVectors = kTileVectors, int kColumns = kTileBroadcasts / kParts<T>>
constexpr Kernel kernel() {
  using Macro = MacroKernel<T, kVectors, kColumns>;
  return {.type = Element<T>::kType,
          .isa = kIsa,
          .element_bytes = sizeof(T),
          .mr = Macro::kMr,
          .nr = Macro::kNr,
          .one = &kOne<T>,
          .multiply = Macro::multiply,
          .pack_a = DensePacker<T, Macro::kMr>::pack,
          .pack_b = DensePacker<T, Macro::kNr>::pack};
}

constexpr Kernel kKernels[] = {kernel<f32>(), kernel<f64>(), kernel<cf32>(), kernel<cf64>()};

}  // namespace

constinit const std::span<const Kernel> kGemmKernels = kKernels;

}  // namespace rocjs::cpu::ROCJS_ISA
