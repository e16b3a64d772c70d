// What a running kernel asks of the device.
#include <rocjs/kernel_abi.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "device/os.hpp"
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
  using Clock = std::chrono::steady_clock;
  static const double kilohertz = rocjs::os::cpu_kilohertz();
  static const Clock::time_point start = Clock::now();
  const std::chrono::duration<double, std::milli> elapsed = Clock::now() - start;
  return static_cast<long long>(elapsed.count() * kilohertz);
}

void rocjsTrap(hipError_t status, const char* cause) {
  std::fprintf(stderr, "%s\n", cause);
  if (rocjsBlock == nullptr) std::abort();
  rocjsBlock->trap(status, cause);
}
