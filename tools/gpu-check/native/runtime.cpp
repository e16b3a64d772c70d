// The runtime's functions that need more than the CPU device's function of the same name. The
// others are generated from the vendor's header.
#include <array>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <vector>

#include "device.hpp"

using namespace stand_in;

namespace {

using Status = RUNTIME(Error_t);
using Stream = RUNTIME(Stream_t);

template <class... Rest>
Status allocate(const char* name, bool is_hidden, void** out, size_t bytes, Rest... rest) {
  const Status status = on_cpu(name, out, bytes, rest...);
  if (status == 0) *out = admit(*out, bytes, is_hidden);
  return status;
}

Status release(const char* name, void* memory) {
  const Status status = on_cpu("hipDeviceSynchronize");
  expel(memory);
  return status == 0 ? on_cpu(name, memory) : status;
}

// No CPU runs a GPU's code, so the module is STAND_IN_TWIN: the same source, built for the CPU.
int load_twin(void* module, const void* image, std::string_view mark) {
  if (std::string_view(static_cast<const char*>(image)).find(mark) == std::string_view::npos) {
    die("the image is not this platform's code");
  }
  const int status = on_cpu<int>("hipModuleLoad", module, std::getenv("STAND_IN_TWIN"));
  if (status == 0) note_kernels(*static_cast<void**>(module));
  return status;
}

int find_global(void* address, size_t* bytes, void* module, const char* name) {
  auto* found = static_cast<void**>(address);
  const int status = on_cpu<int>("hipModuleGetGlobal", found, bytes, module, name);
  if (status == 0) *found = admit(*found, *bytes, true);
  return status;
}

int launch(const char* name, void* function, const std::array<unsigned, 7>& shape, Stream stream,
           void** given) {
  std::vector<void*> pointers(parameter_count(function));
  std::vector<void*> values(given, given + parameter_count(function));
  for (size_t i = 0; i < values.size(); ++i) {
    if (!is_pointer(function, i)) continue;
    pointers[i] = on_device(*static_cast<void**>(given[i]));
    values[i] = &pointers[i];
  }
  const auto [gx, gy, gz, bx, by, bz, shared] = shape;
  return on_cpu<int>(name, function, gx, gy, gz, bx, by, bz, shared, stream, values.data(),
                     nullptr);
}

}  // namespace

#define SHAPE \
  unsigned gx, unsigned gy, unsigned gz, unsigned bx, unsigned by, unsigned bz, unsigned shared
#define LAUNCH(name) launch(name, function, {gx, gy, gz, bx, by, bz, shared}, stream, values)

extern "C" {

Status RUNTIME(Malloc)(void** out, size_t bytes) { return allocate("hipMalloc", true, out, bytes); }

Status RUNTIME(MallocManaged)(void** out, size_t bytes, unsigned flags) {
  return allocate("hipMallocManaged", false, out, bytes, flags);
}

Status RUNTIME(MallocAsync)(void** out, size_t bytes, Stream stream) {
  return allocate("hipMallocAsync", true, out, bytes, stream);
}

Status RUNTIME(MallocFromPoolAsync)(void** out, size_t bytes, RUNTIME(MemPool_t) pool,
                                    Stream stream) {
  return allocate("hipMallocFromPoolAsync", true, out, bytes, pool, stream);
}

Status RUNTIME(Free)(void* memory) { return release("hipFree", memory); }

Status RUNTIME(GraphNodeGetType)(RUNTIME(GraphNode_t) node, RUNTIME(GraphNodeType) * type) {
  // By the CPU device's numbers, which are those of HIP 5.2.
  static constexpr std::array kTypes = {
      RUNTIME(GraphNodeTypeCount),      RUNTIME(GraphNodeTypeKernel),
      RUNTIME(GraphNodeTypeMemcpy),     RUNTIME(GraphNodeTypeMemset),
      RUNTIME(GraphNodeTypeHost),       RUNTIME(GraphNodeTypeGraph),
      RUNTIME(GraphNodeTypeEmpty),      RUNTIME(GraphNodeTypeWaitEvent),
      RUNTIME(GraphNodeTypeEventRecord)};
  int own = 0;
  const Status status = on_cpu("hipGraphNodeGetType", node, &own);
  *type = kTypes.at(own);
  return status;
}

#ifdef STAND_IN_AMD

Status hipRuntimeGetVersion(int* version) {
  *version = HIP_VERSION;
  return hipSuccess;
}

Status hipGetDeviceProperties(hipDeviceProp_t* properties, int /*device*/) {
  *properties = {};
  std::strcpy(properties->gcnArchName, "gfx90a");
  return hipSuccess;
}

Status hipHostMalloc(void** out, size_t bytes, unsigned flags) {
  return allocate("hipHostMalloc", false, out, bytes, flags);
}

Status hipHostFree(void* memory) { return release("hipHostFree", memory); }

Status hipModuleLoadData(hipModule_t* module, const void* image) {
  return static_cast<Status>(load_twin(module, image, "ELF"));
}

Status hipModuleGetGlobal(hipDeviceptr_t* out, size_t* bytes, hipModule_t module,
                          const char* name) {
  return static_cast<Status>(find_global(out, bytes, module, name));
}

Status hipModuleLaunchKernel(hipFunction_t function, SHAPE, Stream stream, void** values,
                             void** extra) {
  if (extra != nullptr) return hipErrorInvalidValue;
  return static_cast<Status>(LAUNCH("hipModuleLaunchKernel"));
}

Status hipModuleLaunchCooperativeKernel(hipFunction_t function, SHAPE, Stream stream,
                                        void** values) {
  return static_cast<Status>(LAUNCH("hipModuleLaunchCooperativeKernel"));
}

#else

// Generated: the CPU device's attribute of the same name, or -1.
int stand_in_attribute(cudaDeviceAttr attribute);

Status cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int device) {
  const Status status =
      on_cpu("hipDeviceGetAttribute", value, stand_in_attribute(attribute), device);
  if (attribute == cudaDevAttrComputeCapabilityMajor) *value = 8;
  if (attribute == cudaDevAttrComputeCapabilityMinor) *value = 6;
  return status;
}

Status cudaHostAlloc(void** out, size_t bytes, unsigned flags) {
  const unsigned known = cudaHostAllocPortable | cudaHostAllocMapped | cudaHostAllocWriteCombined;
  if ((flags & ~known) != 0) return cudaErrorInvalidValue;
  return allocate("hipHostMalloc", false, out, bytes, flags);
}

Status cudaFreeHost(void* memory) { return release("hipHostFree", memory); }

Status cudaGraphExecUpdate(cudaGraphExec_t exec, cudaGraph_t graph,
                           cudaGraphExecUpdateResultInfo* info) {
  return on_cpu("hipGraphExecUpdate", exec, graph, &info->errorNode, &info->result);
}

// Only NVRTC calls this, to reach a driver's private tables. It does without them.
CUresult cuInit(unsigned /*flags*/) { return CUDA_ERROR_NO_DEVICE; }

CUresult cuModuleLoadData(CUmodule* module, const void* image) {
  return static_cast<CUresult>(load_twin(module, image, ".target sm_86"));
}

CUresult cuModuleGetGlobal(CUdeviceptr* out, size_t* bytes, CUmodule module, const char* name) {
  return static_cast<CUresult>(find_global(out, bytes, module, name));
}

CUresult cuLaunchKernel(CUfunction function, SHAPE, Stream stream, void** values, void** extra) {
  if (extra != nullptr) return CUDA_ERROR_INVALID_VALUE;
  return static_cast<CUresult>(LAUNCH("hipModuleLaunchKernel"));
}

CUresult cuLaunchCooperativeKernel(CUfunction function, SHAPE, Stream stream, void** values) {
  return static_cast<CUresult>(LAUNCH("hipModuleLaunchCooperativeKernel"));
}

CUresult cuOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, CUfunction function, int size,
                                                     size_t shared) {
  return on_cpu<CUresult>("hipModuleOccupancyMaxActiveBlocksPerMultiprocessor", blocks, function,
                          size, shared);
}

CUresult cuOccupancyMaxPotentialBlockSize(int* grid, int* block, CUfunction function,
                                          CUoccupancyB2DSize shared_for, size_t shared, int limit) {
  if (shared_for != nullptr) return CUDA_ERROR_INVALID_VALUE;
  return on_cpu<CUresult>("hipModuleOccupancyMaxPotentialBlockSize", grid, block, function, shared,
                          limit);
}

#endif
}
