// A kernel with its dimensions and arguments, as an operation.
#pragma once

#include <memory>
#include <vector>

#include "device/operation.hpp"
#include "kernel/catalog.hpp"
#include "kernel/grid.hpp"

namespace rocjs::kernel {

struct LaunchRequest {
  KernelRef kernel;
  dim3 grid;
  dim3 block;
  size_t shared_bytes = 0;
  void** arguments = nullptr;  // the address of each, or
  void** extra = nullptr;      // a HIP_LAUNCH_PARAM list with a buffer that has them all
  bool cooperative = false;
  Cohort cohort{};                     // for a cooperative launch on several devices
  std::shared_ptr<void> keep_alive{};  // such as its arguments' memory
};

class Launch final : public device::Operation {
 public:
  // `request` has passed make_launch's checks, and `sources` has the address of each argument.
  Launch(LaunchRequest request, void* const* sources);

  hipError_t run() const override;
  device::OperationInfo info() const override;

  // Its kernelParams point at the launch's own copies.
  hipKernelNodeParams node_params() const;

 private:
  LaunchRequest request_;
  std::shared_ptr<void> library_;  // null for a kernel of the program's own
  std::vector<std::byte> storage_;
  std::vector<void*> arguments_;
};

using LaunchRef = std::shared_ptr<const Launch>;

// Checks a launch against the kernel and the device's limits, and copies its arguments.
hipError_t make_launch(LaunchRequest request, LaunchRef& launch);
hipError_t make_launch(const hipKernelNodeParams& params, LaunchRef& launch);

// The most that a launch of `kernel` may ask for.
uint32_t max_block_threads(const Kernel& kernel);
size_t max_dynamic_shared(const Kernel& kernel);

}  // namespace rocjs::kernel
