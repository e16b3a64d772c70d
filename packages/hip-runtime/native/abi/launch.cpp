#include "kernel/launch.hpp"

#include <set>
#include <span>

#include "abi/entry.hpp"
#include "abi/submit_launch.hpp"
#include "kernel/occupancy.hpp"

namespace rocjs::abi {
namespace {

using kernel::find_kernel;
using kernel::Kernel;

thread_local RocjsConfiguration* configuration = nullptr;

template <class Body>
hipError_t with_kernel(const void* function, Body body) {
  const auto found = find_kernel(function);
  return found ? body(*found) : hipErrorInvalidDeviceFunction;
}

// Checks every launch before it queues any, since cooperating grids wait for each other.
hipError_t submit_to_devices(hipLaunchParams* list, int count, unsigned flags, bool cooperative) {
  constexpr unsigned kFlags =
      hipCooperativeLaunchMultiDeviceNoPreSync | hipCooperativeLaunchMultiDeviceNoPostSync;
  if (list == nullptr || count <= 0 || (flags & ~kFlags) != 0) return hipErrorInvalidValue;
  const std::span all(list, count);
  uint64_t blocks = 0;
  for (const hipLaunchParams& one : all) blocks += kernel::volume(one.gridDim);
  kernel::Cohort cohort{0, static_cast<uint32_t>(count),
                        std::make_shared<kernel::Rendezvous>(blocks)};

  std::vector<std::pair<std::shared_ptr<device::Stream>, kernel::LaunchRef>> launches;
  std::set<int> devices;
  for (const hipLaunchParams& one : all) {
    auto& [stream, launch] = launches.emplace_back(device::Stream::find(one.stream), nullptr);
    if (!stream) return hipErrorInvalidHandle;
    if (!devices.insert(stream->device()).second) return hipErrorInvalidDevice;
    const hipError_t status = kernel::make_launch(
        {find_kernel(one.func), one.gridDim, one.blockDim, one.sharedMem, one.args, nullptr,
         cooperative, cooperative ? cohort : kernel::Cohort{}},
        launch);
    if (status != hipSuccess) return status;
    ++cohort.rank;
  }

  const auto align_streams = [&] {
    device::Fence fence;
    for (const auto& [stream, launch] : launches) {
      for (device::Marker& marker : stream->backlog()) fence.push_back(std::move(marker));
    }
    hipError_t status = hipSuccess;
    for (const auto& [stream, launch] : launches) {
      if (status == hipSuccess) status = stream->launch([] {}, fence);
    }
    return status;
  };
  const bool before = (flags & hipCooperativeLaunchMultiDeviceNoPreSync) == 0;
  const bool after = (flags & hipCooperativeLaunchMultiDeviceNoPostSync) == 0;
  hipError_t status = before ? align_streams() : hipSuccess;
  for (const auto& [stream, launch] : launches) {
    if (status == hipSuccess) status = stream->submit(launch);
  }
  return status == hipSuccess && after ? align_streams() : status;
}

}  // namespace

hipError_t submit_launch(kernel::LaunchRequest request, hipStream_t handle, hipEvent_t start,
                         hipEvent_t stop) {
  return with(handle, [&](device::Stream& stream) {
    kernel::LaunchRef launch;
    hipError_t status = kernel::make_launch(std::move(request), launch);
    if (status == hipSuccess && start != nullptr) status = abi::hipEventRecord(start, handle);
    if (status == hipSuccess) status = stream.submit(std::move(launch));
    if (status == hipSuccess && stop != nullptr) status = abi::hipEventRecord(stop, handle);
    return status;
  });
}

hipError_t hipLaunchKernel(const void* function_address, dim3 numBlocks, dim3 dimBlocks,
                           void** args, size_t sharedMemBytes, hipStream_t stream) {
  return submit_launch({find_kernel(function_address), numBlocks, dimBlocks, sharedMemBytes, args},
                       stream);
}

hipError_t hipExtLaunchKernel(const void* function_address, dim3 numBlocks, dim3 dimBlocks,
                              void** args, size_t sharedMemBytes, hipStream_t stream,
                              hipEvent_t startEvent, hipEvent_t stopEvent, int flags) {
  if ((flags & ~hipExtAnyOrderLaunch) != 0) return hipErrorInvalidValue;
  return submit_launch({find_kernel(function_address), numBlocks, dimBlocks, sharedMemBytes, args},
                       stream, startEvent, stopEvent);
}

hipError_t hipLaunchCooperativeKernel(const void* f, dim3 gridDim, dim3 blockDimX,
                                      void** kernelParams, unsigned int sharedMemBytes,
                                      hipStream_t stream) {
  return submit_launch(
      {find_kernel(f), gridDim, blockDimX, sharedMemBytes, kernelParams, nullptr, true}, stream);
}

hipError_t hipLaunchCooperativeKernelMultiDevice(hipLaunchParams* launchParamsList, int numDevices,
                                                 unsigned int flags) {
  return submit_to_devices(launchParamsList, numDevices, flags, true);
}

hipError_t hipExtLaunchMultiKernelMultiDevice(hipLaunchParams* launchParamsList, int numDevices,
                                              unsigned int flags) {
  return submit_to_devices(launchParamsList, numDevices, flags, false);
}

const char* hipKernelNameRefByPtr(const void* hostFunction, hipStream_t) {
  const auto found = find_kernel(hostFunction);
  return found ? found->symbol.c_str() : nullptr;
}

hipError_t hipFuncGetAttributes(hipFuncAttributes* attr, const void* func) {
  return with_kernel(func, [&](Kernel& found) { return store(attr, kernel::attributes(found)); });
}

// Both attributes are hints, as on AMD's GPUs: they are kept for whoever asks.
hipError_t hipFuncSetAttribute(const void* func, hipFuncAttribute attr, int value) {
  return with_kernel(func, [&](Kernel& found) {
    if (attr == hipFuncAttributeMaxDynamicSharedMemorySize && value >= 0 &&
        static_cast<size_t>(value) <= kernel::max_dynamic_shared(found)) {
      found.max_dynamic_shared = value;
    } else if (attr == hipFuncAttributePreferredSharedMemoryCarveout && value >= -1 &&
               value <= 100) {
      found.shared_carveout = value;
    } else {
      return hipErrorInvalidValue;
    }
    return hipSuccess;
  });
}

// A preference that a device with fixed caches is free to ignore.
hipError_t hipFuncSetCacheConfig(const void* func, hipFuncCache_t config) {
  return with_kernel(func, [&](Kernel&) {
    return static_cast<unsigned>(config) <= hipFuncCachePreferEqual ? hipSuccess
                                                                    : hipErrorInvalidValue;
  });
}

hipError_t hipFuncSetSharedMemConfig(const void* func, hipSharedMemConfig config) {
  return with_kernel(func, [&](Kernel&) {
    return static_cast<unsigned>(config) <= hipSharedMemBankSizeEightByte ? hipSuccess
                                                                          : hipErrorInvalidValue;
  });
}

hipError_t hipOccupancyMaxActiveBlocksPerMultiprocessor(int* numBlocks, const void* f,
                                                        int blockSize, size_t dynSharedMemPerBlk) {
  return with_kernel(f, [&](Kernel& found) {
    return kernel::active_blocks(found, blockSize, dynSharedMemPerBlk, numBlocks);
  });
}

hipError_t hipOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(int* numBlocks, const void* f,
                                                                 int blockSize,
                                                                 size_t dynSharedMemPerBlk,
                                                                 unsigned int flags) {
  if (flags > hipOccupancyDisableCachingOverride) return hipErrorInvalidValue;
  return abi::hipOccupancyMaxActiveBlocksPerMultiprocessor(numBlocks, f, blockSize,
                                                           dynSharedMemPerBlk);
}

hipError_t hipOccupancyMaxPotentialBlockSize(int* gridSize, int* blockSize, const void* f,
                                             size_t dynSharedMemPerBlk, int blockSizeLimit) {
  return with_kernel(f, [&](Kernel& found) {
    return kernel::best_block_size(found, dynSharedMemPerBlk, blockSizeLimit, gridSize, blockSize);
  });
}

}  // namespace rocjs::abi

RocjsConfiguration** rocjsConfiguration(void) { return &rocjs::abi::configuration; }

// Goes through the exported functions, so that a tracer sees the launch as a call of theirs.
void rocjsLaunchConfigured(const void* function, void** arguments) {
  const RocjsConfiguration* c = rocjs::abi::configuration;
  if (c == nullptr) {
    rocjs::abi::remember(hipErrorMissingConfiguration);
    return;
  }
  rocjs::abi::configuration = c->outer;
  if (c->start == nullptr && c->stop == nullptr) {
    ::hipLaunchKernel(function, c->grid, c->block, arguments, c->shared_bytes, c->stream);
  } else {
    ::hipExtLaunchKernel(function, c->grid, c->block, arguments, c->shared_bytes, c->stream,
                         c->start, c->stop, 0);
  }
}
