// What a running kernel asks of the device.
#include <rocjs/kernel_abi.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "kernel/block.hpp"

RocjsVotes rocjsSyncBlockAndVote(RocjsBlock* block, int vote) { return block->vote(vote != 0); }

void rocjsSyncGrid(RocjsBlock* block, int all_grids) {
  block->synchronize(all_grids != 0 ? RocjsBlock::Scope::kAllGrids : RocjsBlock::Scope::kGrid);
}

RocjsGridPlace rocjsGridPlace(const RocjsBlock* block) {
  const rocjs::kernel::Grid& grid = block->grid();
  return {grid.blocks != nullptr ? 1U : 0U, grid.cohort.rank, grid.cohort.grids};
}

void rocjsYield(RocjsBlock* block) {
  if (block != nullptr) block->yield();
}

void* rocjsDynamicShared(void) { return RocjsBlock::of_this_thread().dynamic_shared(); }

long long rocjsClock(void) {
  return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void rocjsTrap(hipError_t status, const char* cause) {
  std::fprintf(stderr, "%s\n", cause);
  if (rocjsBlock == nullptr) std::abort();
  rocjsBlock->trap(status, cause);
}
