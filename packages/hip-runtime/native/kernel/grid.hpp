// One run of a kernel: its blocks, spread over threads.
#pragma once

#include <rocjs/kernel_abi.h>

#include <atomic>
#include <memory>
#include <string>

#include "kernel/rendezvous.hpp"

namespace rocjs::kernel {

// The grids of a cooperative launch on several devices.
struct Cohort {
  uint32_t rank = 0;
  uint32_t grids = 1;
  std::shared_ptr<Rendezvous> blocks{};  // of all the grids; null if there is just one
};

inline uint64_t volume(dim3 extent) { return uint64_t{extent.x} * extent.y * extent.z; }

struct Grid {
  const RocjsKernel& code;
  void* const* arguments;
  dim3 extent;
  dim3 block;
  size_t dynamic_shared_bytes;
  const Cohort& cohort;

  // Spreads the blocks over the pool. They start in the order of their numbers.
  void run();
  // Gives each block an OS thread, since __shared__ variables are thread-local.
  void run_cooperatively();

  // The first failure is kept. No block starts after it.
  void fail(hipError_t error, const char* why);
  bool failed() const { return status.load(std::memory_order_relaxed) != hipSuccess; }

  Rendezvous* blocks = nullptr;  // in a cooperative run
  std::atomic<hipError_t> status{hipSuccess};
  std::string cause{};
};

}  // namespace rocjs::kernel
