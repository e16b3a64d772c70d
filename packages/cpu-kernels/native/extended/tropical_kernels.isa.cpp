#include "extended/tropical_kernels.hpp"

#include "gemm/make_kernel.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class T>
const Kernel& tropical_kernel(GeamOperation operation, bool reversed) {
  static constexpr Kernel kKernels[2][2] = {
      {make_kernel<T, Tropical<Min, Plus>>(), make_kernel<T, Tropical<Max, Plus>>()},
      {make_kernel<T, Tropical<Plus, Min>>(), make_kernel<T, Tropical<Plus, Max>>()}};
  return kKernels[operation == GeamOperation::kPlusMin][reversed];
}

template decltype(tropical_kernel<f16>) tropical_kernel<f16>;
template decltype(tropical_kernel<f32>) tropical_kernel<f32>;
template decltype(tropical_kernel<f64>) tropical_kernel<f64>;

}  // namespace rocjs::cpu::ROCJS_ISA
