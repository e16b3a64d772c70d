#include <rocjs/module_extensions.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "abi/entry.hpp"
#include "abi/submit_launch.hpp"
#include "device/allocation.hpp"
#include "module/module.hpp"

namespace rocjs::abi {
namespace {

using module::Module;

template <class Body>
hipError_t with_module(hipModule_t handle, Body body) {
  const auto found = Module::handles().find(handle);
  return found ? body(*found) : hipErrorInvalidHandle;
}

hipError_t load(hipModule_t* handle, const void* image, size_t available) {
  if (handle == nullptr || image == nullptr) return hipErrorInvalidValue;
  std::shared_ptr<Module> loaded;
  if (const hipError_t status = Module::load(image, available, loaded)) return status;
  return store(handle, Module::handles().add(std::move(loaded)));
}

// HIP has no way to tell the cause, which must not be taken for that of a later failure.
hipError_t without_cause(hipError_t status) {
  device::failure_cause().clear();
  return status;
}

hipFunction_t as_function(const void* kernel) {
  return static_cast<hipFunction_t>(const_cast<void*>(kernel));
}

std::vector<device::AllocationRef> memory_behind(const RocjsKernel& code, void* const* arguments) {
  std::vector<device::AllocationRef> memory;
  for (uint32_t index = 0; arguments != nullptr && index < code.parameter_count; ++index) {
    if (code.parameters[index].kind != ROCJS_TYPE_POINTER || arguments[index] == nullptr) continue;
    const void* pointer = nullptr;
    std::memcpy(static_cast<void*>(&pointer), arguments[index], sizeof pointer);
    memory.emplace_back(device::retain(pointer, 0));
  }
  return memory;
}

hipError_t launch(hipFunction_t function, kernel::LaunchRequest request, hipStream_t stream,
                  hipEvent_t start = nullptr, hipEvent_t stop = nullptr) {
  request.kernel = kernel::find_kernel(function);
  if (!request.kernel || request.kernel->unloaded) return hipErrorInvalidHandle;
  request.keep_alive = std::make_shared<std::vector<device::AllocationRef>>(
      memory_behind(request.kernel->code, request.arguments));
  return submit_launch(std::move(request), stream, start, stop);
}

}  // namespace

hipError_t hipModuleLoad(hipModule_t* module, const char* fname) {
  if (fname == nullptr) return hipErrorInvalidValue;
  const auto image = os::read_file(fname);
  return image ? without_cause(load(module, image->data(), image->size())) : hipErrorFileNotFound;
}

hipError_t hipModuleLoadData(hipModule_t* module, const void* image) {
  return without_cause(load(module, image, SIZE_MAX));
}

hipError_t hipModuleLoadDataEx(hipModule_t* module, const void* image, unsigned int numOptions,
                               hipJitOption* options, void** optionValues) {
  if (numOptions > 0 && (options == nullptr || optionValues == nullptr)) {
    return hipErrorInvalidValue;
  }
  const auto value_of = [&](hipJitOption option) {
    const size_t index = std::find(options, options + numOptions, option) - options;
    return index < numOptions ? optionValues[index] : nullptr;
  };
  const auto empty_log = [&](hipJitOption buffer, hipJitOption size) {
    if (value_of(buffer) != nullptr && value_of(size) != nullptr) {
      *static_cast<char*>(value_of(buffer)) = '\0';
    }
  };
  empty_log(hipJitOptionInfoLogBuffer, hipJitOptionInfoLogBufferSizeBytes);
  empty_log(hipJitOptionErrorLogBuffer, hipJitOptionErrorLogBufferSizeBytes);
  return abi::hipModuleLoadData(module, image);
}

hipError_t hipModuleUnload(hipModule_t module) {
  return Module::handles().remove(module) ? hipSuccess : hipErrorInvalidHandle;
}

hipError_t hipModuleGetFunction(hipFunction_t* function, hipModule_t module, const char* name) {
  if (name == nullptr) return hipErrorInvalidValue;
  return with_module(module, [&](Module& found) {
    const kernel::KernelRef kernel = found.find_kernel(name);
    return kernel ? store(function, as_function(kernel->code.address)) : hipErrorNotFound;
  });
}

hipError_t hipModuleGetFunctionCount(unsigned int* count, hipModule_t module) {
  return with_module(module, [&](Module& found) {
    return store(count, static_cast<unsigned int>(found.kernels().size()));
  });
}

hipError_t hipModuleGetGlobal(hipDeviceptr_t* address, size_t* bytes, hipModule_t module,
                              const char* name) {
  if (name == nullptr) return hipErrorInvalidValue;
  return with_module(module, [&](Module& found) {
    const RocjsSymbol* variable = found.find_variable(name);
    if (variable == nullptr) return hipErrorNotFound;
    if (address != nullptr) *address = variable->address;
    if (bytes != nullptr) *bytes = variable->bytes;
    return hipSuccess;
  });
}

hipError_t hipModuleGetTexRef(textureReference** reference, hipModule_t module, const char* name) {
  if (name == nullptr) return hipErrorInvalidValue;
  return with_module(module, [&](Module& found) {
    textureReference* texture = found.find_texture(name);
    return texture != nullptr ? store(reference, texture) : hipErrorNotFound;
  });
}

hipError_t hipGetFuncBySymbol(hipFunction_t* function, const void* kernel) {
  if (!kernel::find_kernel(kernel)) return hipErrorInvalidDeviceFunction;
  return store(function, as_function(kernel));
}

hipError_t hipFuncGetAttribute(int* value, hipFunction_attribute attribute,
                               hipFunction_t function) {
  hipFuncAttributes all;
  if (abi::hipFuncGetAttributes(&all, function) != hipSuccess) return hipErrorInvalidHandle;
  const int values[HIP_FUNC_ATTRIBUTE_MAX] = {all.maxThreadsPerBlock,
                                              static_cast<int>(all.sharedSizeBytes),
                                              static_cast<int>(all.constSizeBytes),
                                              static_cast<int>(all.localSizeBytes),
                                              all.numRegs,
                                              all.ptxVersion,
                                              all.binaryVersion,
                                              all.cacheModeCA,
                                              all.maxDynamicSharedSizeBytes,
                                              all.preferredShmemCarveout};
  const auto index = static_cast<size_t>(attribute);
  return index < std::size(values) ? store(value, values[index]) : hipErrorInvalidValue;
}

const char* hipKernelNameRef(hipFunction_t function) {
  return abi::hipKernelNameRefByPtr(function, nullptr);
}

hipError_t hipModuleLaunchKernel(hipFunction_t function, unsigned int gridDimX,
                                 unsigned int gridDimY, unsigned int gridDimZ,
                                 unsigned int blockDimX, unsigned int blockDimY,
                                 unsigned int blockDimZ, unsigned int sharedMemBytes,
                                 hipStream_t stream, void** kernelParams, void** extra) {
  const dim3 grid(gridDimX, gridDimY, gridDimZ);
  const dim3 block(blockDimX, blockDimY, blockDimZ);
  return launch(function, {nullptr, grid, block, sharedMemBytes, kernelParams, extra}, stream);
}

hipError_t hipModuleLaunchCooperativeKernel(hipFunction_t function, unsigned int gridDimX,
                                            unsigned int gridDimY, unsigned int gridDimZ,
                                            unsigned int blockDimX, unsigned int blockDimY,
                                            unsigned int blockDimZ, unsigned int sharedMemBytes,
                                            hipStream_t stream, void** kernelParams) {
  const dim3 grid(gridDimX, gridDimY, gridDimZ);
  const dim3 block(blockDimX, blockDimY, blockDimZ);
  return launch(function, {nullptr, grid, block, sharedMemBytes, kernelParams, nullptr, true},
                stream);
}

hipError_t hipExtModuleLaunchKernel(hipFunction_t function, uint32_t globalWorkSizeX,
                                    uint32_t globalWorkSizeY, uint32_t globalWorkSizeZ,
                                    uint32_t localWorkSizeX, uint32_t localWorkSizeY,
                                    uint32_t localWorkSizeZ, size_t sharedMemBytes,
                                    hipStream_t stream, void** kernelParams, void** extra,
                                    hipEvent_t startEvent, hipEvent_t stopEvent, uint32_t flags) {
  if (flags > hipExtAnyOrderLaunch) return hipErrorInvalidValue;
  const dim3 block(std::min(localWorkSizeX, globalWorkSizeX),
                   std::min(localWorkSizeY, globalWorkSizeY),
                   std::min(localWorkSizeZ, globalWorkSizeZ));
  if (block.x == 0 || block.y == 0 || block.z == 0) return hipErrorInvalidConfiguration;
  if (globalWorkSizeX % block.x != 0 || globalWorkSizeY % block.y != 0 ||
      globalWorkSizeZ % block.z != 0) {
    return hipErrorNotSupported;
  }
  const dim3 grid(globalWorkSizeX / block.x, globalWorkSizeY / block.y, globalWorkSizeZ / block.z);
  return launch(function, {nullptr, grid, block, sharedMemBytes, kernelParams, extra}, stream,
                startEvent, stopEvent);
}

hipError_t hipModuleOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, hipFunction_t function,
                                                              int blockSize,
                                                              size_t sharedMemBytes) {
  return abi::hipOccupancyMaxActiveBlocksPerMultiprocessor(blocks, function, blockSize,
                                                           sharedMemBytes);
}

hipError_t hipModuleOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(
    int* blocks, hipFunction_t function, int blockSize, size_t sharedMemBytes, unsigned int flags) {
  return abi::hipOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(blocks, function, blockSize,
                                                                    sharedMemBytes, flags);
}

hipError_t hipModuleOccupancyMaxPotentialBlockSize(int* gridSize, int* blockSize,
                                                   hipFunction_t function, size_t sharedMemBytes,
                                                   int blockSizeLimit) {
  return abi::hipOccupancyMaxPotentialBlockSize(gridSize, blockSize, function, sharedMemBytes,
                                                blockSizeLimit);
}

hipError_t hipModuleOccupancyMaxPotentialBlockSizeWithFlags(int* gridSize, int* blockSize,
                                                            hipFunction_t function,
                                                            size_t sharedMemBytes,
                                                            int blockSizeLimit,
                                                            unsigned int flags) {
  if (flags > hipOccupancyDisableCachingOverride) return hipErrorInvalidValue;
  return abi::hipOccupancyMaxPotentialBlockSize(gridSize, blockSize, function, sharedMemBytes,
                                                blockSizeLimit);
}

}  // namespace rocjs::abi

hipError_t rocjsModuleLoad(hipModule_t* module, const void* image, size_t bytes) {
  return rocjs::abi::enter([&] { return rocjs::abi::load(module, image, bytes); });
}

hipError_t rocjsModuleGetKernel(RocjsModuleKernel* kernel, hipModule_t module, unsigned int index) {
  return rocjs::abi::with_module(module, [&](rocjs::module::Module& found) {
    if (index >= found.kernels().size()) return hipErrorInvalidValue;
    const rocjs::kernel::Kernel& one = *found.kernels()[index];
    return rocjs::abi::store(kernel,
                             {&one.code, one.name.c_str(), one.offsets.data(), one.argument_bytes});
  });
}

hipError_t rocjsModuleGetVariable(RocjsSymbol* variable, hipModule_t module, const char* name) {
  return rocjs::abi::with_module(module, [&](rocjs::module::Module& found) {
    const RocjsSymbol* one = found.find_variable(name);
    return one != nullptr ? rocjs::abi::store(variable, *one) : hipErrorNotFound;
  });
}
