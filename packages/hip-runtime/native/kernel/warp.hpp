// A warp: what each of 32 threads is waiting for, and the values that they trade.
#pragma once

#include <rocjs/kernel_abi.h>

#include <array>
#include <cstdint>

namespace rocjs::kernel {

inline constexpr int kLanes = ROCJS_WARP_SIZE;

struct Warp {
  // rocjsExchange describes the members.
  struct Offer {
    uint64_t value;
    uint32_t mask;
    uint32_t needs;
    int line;
  };

  // A lane that is neither running nor ended is in exactly one of these sets.
  uint32_t ready = 0;
  uint32_t at_barrier = 0;
  uint32_t exchanging = 0;
  uint32_t yielded = 0;

  std::array<Offer, kLanes> offers;

  // The latest exchange. Its lanes all run, and so read these, before the next is completed.
  uint32_t traded = 0;
  std::array<uint64_t, kLanes> values;

  // Makes ready one group of the exchanging lanes. No lane is ready or running.
  void complete_exchange();

 private:
  uint32_t choose_group() const;
};

}  // namespace rocjs::kernel
