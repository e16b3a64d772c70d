#include "gemm/thin_kernel.hpp"

#include "gemm/thin_columns.hpp"
#include "gemm/thin_dots.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class S>
void multiply_thin_block(const ThinBlock& block) {
  if constexpr (!std::is_integral_v<S>) {
    if (block.broad.depth_stride != 1) return ColumnPasses<S>::multiply(block);
  }
  DotTiles<S>::multiply(block);
}

template void multiply_thin_block<f16>(const ThinBlock&);
template void multiply_thin_block<bf16>(const ThinBlock&);
template void multiply_thin_block<f32>(const ThinBlock&);
template void multiply_thin_block<f64>(const ThinBlock&);
template void multiply_thin_block<i8>(const ThinBlock&);

}  // namespace rocjs::cpu::ROCJS_ISA
