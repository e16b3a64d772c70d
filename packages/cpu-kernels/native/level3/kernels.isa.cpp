#include "level3/kernels.hpp"

#include "gemm/triangle.hpp"
#include "level3/copy_kernel.hpp"
#include "level3/sweep_kernel.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

static_assert(sizeof(Vector<f32>) * kTileVectors * kTileBroadcasts <= kMaxTileBytes);

template <class T>
constexpr Level3Kernels kOfType{sweep_panel<T>, copy_matrix<T>, transpose_matrix<T>};

constexpr Level3Kernels kKernels[] = {kOfType<f32>, kOfType<f64>, kOfType<cf32>, kOfType<cf64>};

}  // namespace

constinit const std::span<const Level3Kernels> kLevel3Kernels = kKernels;

}  // namespace rocjs::cpu::ROCJS_ISA
