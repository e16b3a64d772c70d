// hiprtc and the module API: compiling, linking, loading and launching.
// flags: -O0 -lhiprtc
// environment: ROCJS_CACHE_DIR=cache
#include <hip/hip_runtime.h>
#include <hip/hiprtc.h>

#include <string>
#include <vector>

#include "../streams/gate.h"

namespace {

constexpr const char* kSource = R"(#include "step.h"
namespace counts {
__device__ int launches;
}
template <class T>
__global__ void add(char unused, T amount, T* values) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  values[i] += amount * STEP * SCALE;
  if (i == 0) ++counts::launches;
})";

hiprtcProgram create(const char* source) {
  const char* header = "#define STEP 2";
  const char* name = "step.h";
  hiprtcProgram program;
  CHECK(hiprtcCreateProgram(&program, source, "mine.cu", 1, &header, &name) == HIPRTC_SUCCESS);
  return program;
}

template <class Size, class Get>
std::string fetch(hiprtcProgram program, Size size, Get get) {
  size_t bytes = 0;
  CHECK(size(program, &bytes) == HIPRTC_SUCCESS);
  std::string data(bytes, '?');
  CHECK(get(program, data.data()) == HIPRTC_SUCCESS);
  return data;
}

void launch_in_every_way(hipFunction_t add, double* values) {
  struct {
    char unused;
    double amount;
    double* values;
  } packed{0, 1, values};
  size_t bytes = sizeof packed;
  void* each[] = {&packed.unused, &packed.amount, &packed.values};
  void* buffer[] = {HIP_LAUNCH_PARAM_BUFFER_POINTER, &packed, HIP_LAUNCH_PARAM_BUFFER_SIZE, &bytes,
                    HIP_LAUNCH_PARAM_END};
  hipEvent_t start, stop;
  float elapsed;
  HIP_OK(hipEventCreate(&start));
  HIP_OK(hipEventCreate(&stop));
  HIP_OK(hipModuleLaunchKernel(add, 2, 1, 1, 4, 1, 1, 0, nullptr, each, nullptr));
  HIP_OK(hipModuleLaunchKernel(add, 2, 1, 1, 4, 1, 1, 0, nullptr, nullptr, buffer));
  HIP_OK(hipModuleLaunchCooperativeKernel(add, 2, 1, 1, 4, 1, 1, 0, nullptr, each));
  HIP_OK(hipExtModuleLaunchKernel(add, 8, 1, 1, 4, 1, 1, 0, nullptr, each, nullptr, start, stop));
  HIP_OK(hipEventSynchronize(stop));
  HIP_OK(hipEventElapsedTime(&elapsed, start, stop));

  bytes -= 1;
  CHECK(hipModuleLaunchKernel(add, 1, 1, 1, 1, 1, 1, 0, nullptr, nullptr, buffer) ==
        hipErrorInvalidValue);
  CHECK(hipModuleLaunchKernel(add, 1, 1, 1, 2048, 1, 1, 0, nullptr, each, nullptr) ==
        hipErrorInvalidConfiguration);
  CHECK(hipExtModuleLaunchKernel(add, 7, 1, 1, 4, 1, 1, 0, nullptr, each, nullptr) ==
        hipErrorNotSupported);
}

void compile_and_run() {
  hiprtcProgram program = create(kSource);
  const char* options[] = {"-DSCALE=5", "--offload-arch=gfx90a"};
  const char *kernel_name, *variable_name;
  CHECK(hiprtcAddNameExpression(program, "add<double>") == HIPRTC_SUCCESS);
  CHECK(hiprtcAddNameExpression(program, "&counts::launches") == HIPRTC_SUCCESS);
  CHECK(hiprtcGetLoweredName(program, "add<double>", &kernel_name) ==
        HIPRTC_ERROR_NO_LOWERED_NAMES_BEFORE_COMPILATION);
  CHECK(hiprtcCompileProgram(program, 2, options) == HIPRTC_SUCCESS);
  CHECK(fetch(program, hiprtcGetProgramLogSize, hiprtcGetProgramLog).empty());
  CHECK(hiprtcAddNameExpression(program, "add<int>") ==
        HIPRTC_ERROR_NO_NAME_EXPRESSIONS_AFTER_COMPILATION);
  CHECK(hiprtcGetLoweredName(program, "add<int>", &kernel_name) ==
        HIPRTC_ERROR_NAME_EXPRESSION_NOT_VALID);
  CHECK(hiprtcGetLoweredName(program, "add<double>", &kernel_name) == HIPRTC_SUCCESS);
  CHECK(hiprtcGetLoweredName(program, "&counts::launches", &variable_name) == HIPRTC_SUCCESS);
  CHECK(kernel_name == std::string("_Z3addIdEvcT_PS0_"));
  CHECK(variable_name == std::string("_ZN6counts8launchesE"));

  hipModule_t module;
  hipFunction_t add;
  hipDeviceptr_t counter;
  size_t bytes;
  HIP_OK(hipModuleLoadData(&module, fetch(program, hiprtcGetCodeSize, hiprtcGetCode).data()));
  HIP_OK(hipModuleGetFunction(&add, module, kernel_name));
  HIP_OK(hipModuleGetGlobal(&counter, &bytes, module, variable_name));
  CHECK(hiprtcDestroyProgram(&program) == HIPRTC_SUCCESS);
  CHECK(hiprtcCompileProgram(program, 0, nullptr) == HIPRTC_ERROR_INVALID_PROGRAM);

  double* values;
  int launches, threads, blocks;
  HIP_OK(hipMallocManaged(&values, 9 * sizeof(double)));
  HIP_OK(hipMemset(values, 0, 9 * sizeof(double)));
  launch_in_every_way(add, values);
  HIP_OK(hipMemcpyDtoH(&launches, counter, bytes));
  CHECK(launches == 4 && values[0] == 40 && values[7] == 40 && values[8] == 0);
  CHECK(hipFree(counter) == hipErrorInvalidValue);
  CHECK(hipFreeAsync(counter, nullptr) == hipErrorInvalidValue);
  HIP_OK(hipFuncGetAttribute(&threads, HIP_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK, add));
  HIP_OK(hipModuleOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, add, threads, 0));
  CHECK(threads == 1024 && blocks == 2);

  HIP_OK(hipModuleUnload(module));
  CHECK(hipModuleUnload(module) == hipErrorInvalidHandle);
  CHECK(hipModuleLaunchKernel(add, 1, 1, 1, 1, 1, 1, 0, nullptr, nullptr, nullptr) ==
        hipErrorInvalidHandle);
}

void report_failures() {
  hiprtcProgram program = create("\n__global__ void k() { mistake(); }");
  const auto log_has = [&](const char* text) {
    const std::string log = fetch(program, hiprtcGetProgramLogSize, hiprtcGetProgramLog);
    return log.back() == '\0' && log.find(text) != std::string::npos;
  };
  const char* option = "--frobnicate";
  size_t bytes;
  CHECK(hiprtcCompileProgram(program, 0, nullptr) == HIPRTC_ERROR_COMPILATION);
  CHECK(log_has("mine.cu:2:"));
  CHECK(hiprtcGetCodeSize(program, &bytes) == HIPRTC_ERROR_INVALID_PROGRAM);
  CHECK(hiprtcCompileProgram(program, 1, &option) == HIPRTC_ERROR_INVALID_OPTION);
  setenv("PATH", "/nowhere", 1);
  CHECK(hiprtcCompileProgram(program, 0, nullptr) == HIPRTC_ERROR_INTERNAL_ERROR);
  CHECK(log_has("Install g++"));

  hipModule_t module;
  CHECK(hipModuleLoad(&module, "absent.co") == hipErrorFileNotFound);
  CHECK(hipModuleLoadData(&module, "") == hipErrorInvalidImage);
}

// The functions that take a kernel's address keep its module's code loaded too.
void launches_outlast_their_module(const void* code) {
  for (const bool in_graph : {false, true}) {
    Managed<int> out(1);
    int* pointer = out;
    void* arguments[] = {&pointer};
    hipModule_t module;
    hipFunction_t ask;
    HIP_OK(hipModuleLoadData(&module, code));
    HIP_OK(hipModuleGetFunction(&ask, module, "ask"));
    Gate gate(nullptr);
    if (in_graph) {
      const hipKernelNodeParams params{dim3(1), nullptr, ask, dim3(1), arguments, 0};
      hipGraph_t graph;
      hipGraphNode_t node;
      hipGraphExec_t exec;
      HIP_OK(hipGraphCreate(&graph, 0));
      HIP_OK(hipGraphAddKernelNode(&node, graph, nullptr, 0, &params));
      HIP_OK(hipGraphInstantiate(&exec, graph));
      HIP_OK(hipGraphLaunch(exec, nullptr));
      HIP_OK(hipGraphExecDestroy(exec));
      HIP_OK(hipGraphDestroy(graph));
    } else {
      HIP_OK(hipLaunchKernel(ask, 1, 1, arguments));
    }
    HIP_OK(hipModuleUnload(module));
    gate.open();
    HIP_OK(hipDeviceSynchronize());
    CHECK(out[0] == 42);
  }
}

void link_and_run() {
  char log[400];
  hiprtcJIT_option options[] = {HIPRTC_JIT_ERROR_LOG_BUFFER,
                                HIPRTC_JIT_ERROR_LOG_BUFFER_SIZE_BYTES};
  void* values[] = {log, reinterpret_cast<void*>(sizeof log)};
  hiprtcLinkState linker;
  CHECK(hiprtcLinkCreate(2, options, values, &linker) == HIPRTC_SUCCESS);
  const auto add = [&](const char* source) {
    hiprtcProgram program = create(source);
    const char* option = "-fgpu-rdc";
    CHECK(hiprtcCompileProgram(program, 1, &option) == HIPRTC_SUCCESS);
    std::string part = fetch(program, hiprtcGetBitcodeSize, hiprtcGetBitcode);
    CHECK(hiprtcLinkAddData(linker, HIPRTC_JIT_INPUT_LLVM_BITCODE, part.data(), part.size(), "part",
                            0, nullptr, nullptr) == HIPRTC_SUCCESS);
  };
  void* code;
  add(R"(__device__ int answer(); extern "C" __global__ void ask(int* out) { *out = answer(); })");
  CHECK(hiprtcLinkComplete(linker, &code, nullptr) == HIPRTC_ERROR_LINKING);
  CHECK(std::string(log).find("answer") != std::string::npos);
  add("__device__ int answer() { return 42; }");
  CHECK(hiprtcLinkComplete(linker, &code, nullptr) == HIPRTC_SUCCESS);
  launches_outlast_their_module(code);

  hipModule_t module;
  hipFunction_t ask;
  int* out;
  void* arguments[] = {&out};
  HIP_OK(hipModuleLoadData(&module, code));
  CHECK(hiprtcLinkDestroy(linker) == HIPRTC_SUCCESS);
  HIP_OK(hipModuleGetFunction(&ask, module, "ask"));
  HIP_OK(hipMallocManaged(&out, sizeof(int)));
  HIP_OK(hipModuleLaunchKernel(ask, 1, 1, 1, 1, 1, 1, 0, nullptr, arguments, nullptr));
  HIP_OK(hipModuleUnload(module));
  HIP_OK(hipDeviceSynchronize());
  CHECK(*out == 42);
}

}  // namespace

int main() {
  compile_and_run();
  link_and_run();
  report_failures();
}
