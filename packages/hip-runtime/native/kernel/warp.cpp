#include "kernel/warp.hpp"

#include <bit>
#include <tuple>

namespace rocjs::kernel {

// Lanes wait in several groups only where they have diverged. A GPU would run the branch before
// the code where the lanes meet again, so the group to go first is one that lacks no lane which
// could still come and, among those, the one earliest in the source.
uint32_t Warp::choose_group() const {
  uint32_t best = 0;
  std::tuple<bool, bool, int> best_rank;
  for (uint32_t left = exchanging; left != 0;) {
    const Offer& first = offers[std::countr_zero(left)];
    uint32_t group = 0;
    uint32_t needs = first.mask;
    for (uint32_t rest = left; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const Offer& offer = offers[lane];
      if (offer.mask != first.mask || (offer.mask == 0 && offer.line != first.line)) continue;
      group |= 1U << lane;
      needs |= offer.needs;
    }
    const bool incomplete = (needs & exchanging & ~group) != 0;
    const bool masked = first.mask != 0;
    // A mask says whom to wait for, where `needs` only suggests it.
    const std::tuple rank{incomplete, incomplete == masked, first.line};
    if (best == 0 || rank < best_rank) {
      best = group;
      best_rank = rank;
    }
    left &= ~group;
  }
  return best;
}

void Warp::complete_exchange() {
  traded = ready = choose_group();
  exchanging &= ~traded;
  // An inactive lane reads as zero, as on AMD's GPUs.
  for (int lane = 0; lane < kLanes; ++lane) {
    values[lane] = (traded >> lane & 1) != 0 ? offers[lane].value : 0;
  }
}

}  // namespace rocjs::kernel
