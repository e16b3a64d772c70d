// This ISA's entries in the registry.
#include "gemm/make_kernel.hpp"
#include "gemm/registry.hpp"
#ifdef ROCJS_HAS_DOT_KERNELS
#include "gemm/dot_kernels.hpp"
#endif

namespace rocjs::cpu::ROCJS_ISA {
namespace {

// Twice the rows and only a column or two, for a B that would leave the usual tile mostly empty.
template <class S, class Semiring = PlusTimes>
constexpr Kernel tall() {
  return make_kernel<S, Semiring, 2 * kTileVectors, 2>();
}

// A kernel's place here is its public solution index: add new ones at the end.
constexpr Kernel kKernels[] = {
    make_kernel<f32>(),
    make_kernel<f64>(),
    make_kernel<cf32>(),
    make_kernel<cf64>(),
    make_kernel<f16>(),
    make_kernel<bf16>(),
    make_kernel<i8, PlusPairs>(),
    tall<f32>(),
    tall<f64>(),
    tall<cf32>(),
    tall<cf64>(),
    tall<f16>(),
    tall<bf16>(),
    tall<i8, PlusPairs>(),
    make_kernel<f8_e4m3_fnuz>(),
    make_kernel<f8_e5m2_fnuz>(),
    make_kernel<f8_e4m3>(),
    make_kernel<f8_e5m2>(),
#ifdef ROCJS_HAS_DOT_KERNELS
    DotKernel<bf16>::entry(kAvx512Bf16, &kThinKernels<bf16, DotKernel<bf16>::kMr>),
    DotKernel<i8>::entry(kAvx512Vnni, &kThinKernels<i8, DotKernel<i8>::kMr>),
#endif
};

}  // namespace

constinit const std::span<const Kernel> kGemmKernels = kKernels;

}  // namespace rocjs::cpu::ROCJS_ISA
