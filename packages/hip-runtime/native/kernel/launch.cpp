#include "kernel/launch.hpp"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <rocjs/limits.hpp>
#include <utility>

#include "device/config.hpp"
#include "device/stream.hpp"

namespace rocjs::kernel {
namespace {

// A cooperative grid may be as large as the occupancy queries say or as these, whichever is more:
// programs with a fixed grid count on more multiprocessors than a CPU has cores.
constexpr uint64_t kCooperativeBlocks = 1024;
constexpr uint64_t kCooperativeThreads = uint64_t{64} << 10;

// More could not be numbered, let alone run.
constexpr uint64_t kMaxBlocks = uint64_t{1} << 62;

template <class Limit>
bool fits(dim3 extent, const Limit (&most)[3]) {
  const auto within = [](uint32_t size, Limit limit) {
    return size >= 1 && size <= static_cast<uint64_t>(limit);
  };
  return within(extent.x, most[0]) && within(extent.y, most[1]) && within(extent.z, most[2]);
}

bool can_cooperate(dim3 grid, dim3 block) {
  const uint64_t cores = device::config().cpu.threads;
  return volume(grid) <=
             std::max(kCooperativeBlocks, cores * limits::kMaxBlocksPerMultiProcessor) &&
         volume(grid) * volume(block) <=
             std::max(kCooperativeThreads, cores * limits::kMaxThreadsPerMultiProcessor);
}

hipError_t check(const LaunchRequest& request) {
  if (!request.kernel || request.kernel->unloaded) return hipErrorInvalidDeviceFunction;
  if (!fits(request.grid, limits::kMaxGridDim) || !fits(request.block, limits::kMaxBlockDim) ||
      volume(request.block) > limits::kMaxThreadsPerBlock ||
      uint64_t{request.grid.x} * request.grid.y > kMaxBlocks / request.grid.z) {
    return hipErrorInvalidConfiguration;
  }
  if (volume(request.block) > max_block_threads(*request.kernel)) return hipErrorLaunchFailure;
  if (request.kernel->code.shared_bytes > limits::kSharedBytesPerBlock) {
    return hipErrorLaunchOutOfResources;
  }
  if (request.shared_bytes > max_dynamic_shared(*request.kernel)) return hipErrorInvalidValue;
  if (request.cooperative && !can_cooperate(request.grid, request.block)) {
    return hipErrorCooperativeLaunchTooLarge;
  }
  return hipSuccess;
}

// Finds each argument in the buffer of a HIP_LAUNCH_PARAM list.
bool unpack(const Kernel& kernel, void* const* extra, std::vector<void*>& sources) {
  std::byte* buffer = nullptr;
  const size_t* bytes = nullptr;
  for (; *extra != HIP_LAUNCH_PARAM_END; extra += 2) {
    if (*extra == HIP_LAUNCH_PARAM_BUFFER_POINTER) {
      buffer = static_cast<std::byte*>(extra[1]);
    } else if (*extra == HIP_LAUNCH_PARAM_BUFFER_SIZE) {
      bytes = static_cast<const size_t*>(extra[1]);
    } else {
      return false;
    }
  }
  if (buffer == nullptr || bytes == nullptr || *bytes < kernel.argument_bytes) return false;
  for (const size_t offset : kernel.offsets) sources.push_back(buffer + offset);
  return true;
}

}  // namespace

uint32_t max_block_threads(const Kernel& kernel) {
  constexpr uint32_t kMost = limits::kMaxThreadsPerBlock;
  return kernel.code.max_threads == 0 ? kMost : std::min(kernel.code.max_threads, kMost);
}

size_t max_dynamic_shared(const Kernel& kernel) {
  constexpr size_t kMost = limits::kSharedBytesPerBlock;
  return kMost - std::min(kernel.code.shared_bytes, kMost);
}

Launch::Launch(LaunchRequest request, void* const* sources)
    : request_(std::move(request)), library_(request_.kernel->library.lock()) {
  request_.arguments = request_.extra = nullptr;
  const Kernel& kernel = *request_.kernel;
  if (kernel.offsets.empty()) return;
  storage_.resize(kernel.argument_bytes + kernel.argument_alignment);
  void* start = storage_.data();
  size_t room = storage_.size();
  std::align(kernel.argument_alignment, kernel.argument_bytes, start, room);
  arguments_.resize(kernel.offsets.size());
  for (size_t index = 0; index < arguments_.size(); ++index) {
    arguments_[index] = static_cast<std::byte*>(start) + kernel.offsets[index];
    std::memcpy(arguments_[index], sources[index], kernel.code.parameters[index].bytes);
  }
}

hipError_t Launch::run() const {
  Grid grid{request_.kernel->code, arguments_.data(),     request_.grid,
            request_.block,        request_.shared_bytes, request_.cohort};
  if (request_.cooperative) {
    grid.run_cooperatively();
  } else {
    grid.run();
  }
  std::fflush(stdout);  // What a kernel prints is out by the time it has finished.
  if (grid.failed()) device::failure_cause() = request_.kernel->name + ": " + grid.cause;
  return grid.status;
}

device::OperationInfo Launch::info() const {
  device::OperationInfo info{device::OperationKind::kKernel, request_.kernel->name.c_str()};
  info.grid = request_.grid;
  info.block = request_.block;
  info.shared_bytes = request_.kernel->code.shared_bytes + request_.shared_bytes;
  return info;
}

hipKernelNodeParams Launch::node_params() const {
  return {request_.block,
          nullptr,
          const_cast<void*>(request_.kernel->code.address),
          request_.grid,
          const_cast<void**>(arguments_.data()),
          static_cast<unsigned>(request_.shared_bytes)};
}

hipError_t make_launch(LaunchRequest request, LaunchRef& launch) {
  if (const hipError_t status = check(request); status != hipSuccess) return status;
  std::vector<void*> unpacked;
  void* const* sources = request.arguments;
  if (const size_t count = request.kernel->offsets.size(); count > 0) {
    if ((request.arguments == nullptr) == (request.extra == nullptr)) return hipErrorInvalidValue;
    if (request.extra != nullptr) {
      if (!unpack(*request.kernel, request.extra, unpacked)) return hipErrorInvalidValue;
      sources = unpacked.data();
    }
    if (std::count(sources, sources + count, nullptr) > 0) return hipErrorInvalidValue;
  }
  launch = std::make_shared<Launch>(std::move(request), sources);
  return hipSuccess;
}

hipError_t make_launch(const hipKernelNodeParams& params, LaunchRef& launch) {
  return make_launch({find_kernel(params.func), params.gridDim, params.blockDim,
                      params.sharedMemBytes, params.kernelParams, params.extra},
                     launch);
}

}  // namespace rocjs::kernel
