#include "gemm/update_stage.hpp"

#include <type_traits>

#include "gemm/semiring.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class Out, Merge kMerge>
void UpdateStage<Out, kMerge>::run(const void* state, const FinishedTile& tile) {
  using T = Sum<Out>;
  using Merged = std::conditional_t<kMerge == Merge::kAdd, Plus, Min>;
  const Update update = *static_cast<const Update*>(state);
  const bool reads_c = *static_cast<const T*>(update.beta) != 0;
  const auto alpha = broadcast(*static_cast<const T*>(update.alpha));
  const auto beta = broadcast(*static_cast<const T*>(update.beta));
  const Index rest = tile.rows.size % kLanes<T>;
  const Index whole = tile.rows.size - rest;
  const Partial<std::conditional_t<sizeof(T) == 4, f32, f64>> last(rest);

  for (Index j = 0; j < tile.columns.size; ++j) {
    const Index column = tile.columns.begin + j;
    const T* sums = static_cast<const T*>(tile.sums) + j * tile.ld;
    const Out* c = static_cast<const Out*>(update.c) + tile.rows.begin + column * update.ldc;
    Out* d = static_cast<Out*>(update.d) + tile.rows.begin + column * update.ldd;
    const auto finish = [&](Index i, const auto&... part) {
      const auto old = reads_c ? beta * load(c + i, part...) : broadcast(T{0});
      store(d + i, Merged::add(alpha * load(sums + i), old), part...);
    };
    for (Index i = 0; i < whole; i += kLanes<T>) finish(i);
    if (rest > 0) finish(whole, last);
    // The next tile is most likely to the right of this one.
    for (Index i = 0; i < tile.rows.size; i += kCacheLine / sizeof(Out)) {
      __builtin_prefetch(d + i + tile.columns.size * update.ldd);
    }
  }
}

template struct UpdateStage<f16, Merge::kAdd>;
template struct UpdateStage<bf16, Merge::kAdd>;
template struct UpdateStage<f32, Merge::kAdd>;
template struct UpdateStage<f64, Merge::kAdd>;
template struct UpdateStage<u32, Merge::kAdd>;
template struct UpdateStage<f16, Merge::kMin>;
template struct UpdateStage<f32, Merge::kMin>;
template struct UpdateStage<f64, Merge::kMin>;

}  // namespace rocjs::cpu::ROCJS_ISA
