// What a kernel takes of a multiprocessor, which on the CPU is one thread of the pool.
#pragma once

#include <hip/hip_runtime_api.h>

#include "kernel/catalog.hpp"

namespace rocjs::kernel {

hipFuncAttributes attributes(const Kernel& kernel);

// How many blocks the device's limits let a multiprocessor hold.
hipError_t active_blocks(const Kernel& kernel, int block_size, size_t shared_bytes, int* blocks);

// The block size, up to `limit` unless that is 0, that fills a multiprocessor best, and the grid
// that then fills the device.
hipError_t best_block_size(const Kernel& kernel, size_t shared_bytes, int limit, int* grid_size,
                           int* block_size);

}  // namespace rocjs::kernel
