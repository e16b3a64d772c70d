#include "convert.hpp"

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class From, class To>
void convert(Index n, const From* from, To* to) {
  Index i = 0;
  for (; i + kLanes<f32> <= n; i += kLanes<f32>) store(to + i, load(from + i));
  if (i == n) return;
  const Partial<f32> rest(n - i);
  store(to + i, load(from + i, rest), rest);
}

template void convert(Index, const f16*, f32*);
template void convert(Index, const bf16*, f32*);
template void convert(Index, const f32*, f16*);
template void convert(Index, const f32*, bf16*);
template void convert(Index, const f8_e4m3_fnuz*, f32*);
template void convert(Index, const f32*, f8_e4m3_fnuz*);
template void convert(Index, const f8_e5m2_fnuz*, f32*);
template void convert(Index, const f32*, f8_e5m2_fnuz*);
template void convert(Index, const f8_e4m3*, f32*);
template void convert(Index, const f32*, f8_e4m3*);
template void convert(Index, const f8_e5m2*, f32*);
template void convert(Index, const f32*, f8_e5m2*);

}  // namespace rocjs::cpu::ROCJS_ISA
