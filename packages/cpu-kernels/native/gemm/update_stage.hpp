// The output stage that applies alpha and beta, and rounds to the type of D.
#pragma once

#include "dispatch.hpp"
#include "gemm/output_stage.hpp"

namespace rocjs::cpu {

// How alpha times the sums and beta C become D.
enum class Merge : std::uint8_t { kAdd, kMin };

// The state is an Update whose C and D are of type Out, and whose scalars are of the sums' type.
ROCJS_DECLARE_PER_ISA(template <class Out, Merge kMerge> struct UpdateStage {
  static void run(const void* state, const FinishedTile& tile);
};)

template <class Out, Merge kMerge>
OutputStage update_stage(Isa isa, const Update& update) {
  return {ROCJS_FOR_ISA(isa, UpdateStage<Out, kMerge>::run), &update};
}

}  // namespace rocjs::cpu
