#include "kernel/occupancy.hpp"

#include <algorithm>
#include <rocjs/limits.hpp>

#include "device/config.hpp"
#include "kernel/launch.hpp"

namespace rocjs::kernel {
namespace {

constexpr int kWarp = ROCJS_WARP_SIZE;
static_assert(kWarp == limits::kWarpSize);

int blocks_that_fit(const Kernel& kernel, int block_size, size_t dynamic_bytes) {
  if (static_cast<uint32_t>(block_size) > max_block_threads(kernel)) return 0;
  if (dynamic_bytes > max_dynamic_shared(kernel)) return 0;
  const size_t threads = (static_cast<size_t>(block_size) + kWarp - 1) / kWarp * kWarp;
  const size_t shared = std::max<size_t>(kernel.code.shared_bytes + dynamic_bytes, 1);
  return static_cast<int>(std::min<size_t>({limits::kMaxBlocksPerMultiProcessor,
                                            limits::kMaxThreadsPerMultiProcessor / threads,
                                            limits::kSharedBytesPerBlock / shared}));
}

}  // namespace

hipFuncAttributes attributes(const Kernel& kernel) {
  hipFuncAttributes result{};
  const int requested = kernel.max_dynamic_shared;
  result.maxDynamicSharedSizeBytes =
      requested >= 0 ? requested : static_cast<int>(max_dynamic_shared(kernel));
  result.maxThreadsPerBlock = static_cast<int>(max_block_threads(kernel));
  result.preferredShmemCarveout = kernel.shared_carveout;
  result.sharedSizeBytes = kernel.code.shared_bytes;
  return result;
}

hipError_t active_blocks(const Kernel& kernel, int block_size, size_t shared_bytes, int* blocks) {
  if (blocks == nullptr || block_size <= 0) return hipErrorInvalidValue;
  *blocks = blocks_that_fit(kernel, block_size, shared_bytes);
  return hipSuccess;
}

hipError_t best_block_size(const Kernel& kernel, size_t shared_bytes, int limit, int* grid_size,
                           int* block_size) {
  if (grid_size == nullptr || block_size == nullptr || limit < 0) return hipErrorInvalidValue;
  const auto most = static_cast<int>(max_block_threads(kernel));
  int best_size = 0;
  int best_blocks = 0;
  for (int size = limit == 0 ? most : std::min(limit, most); size > 0;
       size = (size - 1) / kWarp * kWarp) {
    const int blocks = blocks_that_fit(kernel, size, shared_bytes);
    if (blocks * size <= best_blocks * best_size) continue;
    best_size = size;
    best_blocks = blocks;
  }
  *block_size = best_size;
  *grid_size = best_blocks * device::config().cpu.threads;
  return hipSuccess;
}

}  // namespace rocjs::kernel
