// CUDA's driver API and NVRTC. The argument is a code object that hipcc --genco made of offset.cu.
#include <cuda.h>
#include <nvrtc.h>

#include <cstdio>
#include <string>
#include <vector>

#define REQUIRE(condition) \
  if (!(condition)) return printf("line %d: %s\n", __LINE__, #condition), 1

const char* kSource = "template <class T> __global__ void square(T* v) { v[threadIdx.x] *= v[threadIdx.x]; }";

int main(int, char** argv) {
  CUdevice device;
  CUcontext context;
  REQUIRE(cuInit(0) == CUDA_SUCCESS && cuDeviceGet(&device, 0) == CUDA_SUCCESS);
  REQUIRE(cuCtxCreate(&context, CU_CTX_SCHED_AUTO, device) == CUDA_SUCCESS);

  nvrtcProgram program;
  const char* options[] = {"--gpu-architecture=compute_70", "--fmad=false", "--std=c++14"};
  const char* name;
  size_t bytes;
  REQUIRE(nvrtcCreateProgram(&program, kSource, "square.cu", 0, nullptr, nullptr) == NVRTC_SUCCESS);
  REQUIRE(nvrtcAddNameExpression(program, "square<int>") == NVRTC_SUCCESS);
  REQUIRE(nvrtcCompileProgram(program, 3, options) == NVRTC_SUCCESS);
  REQUIRE(nvrtcGetLoweredName(program, "square<int>", &name) == NVRTC_SUCCESS);
  REQUIRE(nvrtcGetPTXSize(program, &bytes) == NVRTC_SUCCESS);
  std::vector<char> code(bytes);
  REQUIRE(nvrtcGetPTX(program, code.data()) == NVRTC_SUCCESS);

  CUmodule compiled, loaded;
  CUfunction square, offset;
  REQUIRE(cuModuleLoadDataEx(&compiled, code.data(), 0, nullptr, nullptr) == CUDA_SUCCESS);
  REQUIRE(cuModuleGetFunction(&square, compiled, name) == CUDA_SUCCESS);
  REQUIRE(cuModuleLoad(&loaded, argv[1]) == CUDA_SUCCESS);
  REQUIRE(cuModuleGetFunction(&offset, loaded, "absent") == CUDA_ERROR_NOT_FOUND);
  REQUIRE(cuModuleGetFunction(&offset, loaded, "offset") == CUDA_SUCCESS);

  int values[] = {1, 2, 3, 4};
  int ten = 10;
  CUdeviceptr data, amount;
  REQUIRE(cuModuleGetGlobal(&amount, nullptr, loaded, "amount") == CUDA_SUCCESS);
  REQUIRE(cuMemcpyHtoD(amount, &ten, sizeof ten) == CUDA_SUCCESS);
  REQUIRE(cuMemAlloc(&data, sizeof values) == CUDA_SUCCESS);
  REQUIRE(cuMemcpyHtoD(data, values, sizeof values) == CUDA_SUCCESS);
  void* arguments[] = {&data};
  size_t size = sizeof data;
  void* buffer[] = {CU_LAUNCH_PARAM_BUFFER_POINTER, &data, CU_LAUNCH_PARAM_BUFFER_SIZE, &size,
                    CU_LAUNCH_PARAM_END};
  REQUIRE(cuLaunchKernel(square, 1, 1, 1, 4, 1, 1, 0, 0, arguments, nullptr) == CUDA_SUCCESS);
  REQUIRE(cuLaunchKernel(offset, 1, 1, 1, 4, 1, 1, 0, 0, nullptr, buffer) == CUDA_SUCCESS);
  REQUIRE(cuCtxSynchronize() == CUDA_SUCCESS);
  REQUIRE(cuMemcpyDtoH(values, data, sizeof values) == CUDA_SUCCESS);
  REQUIRE(values[0] == 11 && values[3] == 26);

  CUtexref table;
  CUfunction look_up;
  const CUDA_ARRAY_DESCRIPTOR shape = {2, 2, CU_AD_FORMAT_SIGNED_INT32, 1};
  REQUIRE(cuModuleGetTexRef(&table, loaded, "amount") == CUDA_ERROR_NOT_FOUND);
  REQUIRE(cuModuleGetTexRef(&table, loaded, "table") == CUDA_SUCCESS);
  REQUIRE(cuTexRefSetAddress2D(table, &shape, data, 2 * sizeof(int)) == CUDA_SUCCESS);
  REQUIRE(cuTexRefSetAddressMode(table, 0, CU_TR_ADDRESS_MODE_BORDER) == CUDA_SUCCESS);
  REQUIRE(cuModuleGetFunction(&look_up, loaded, "look_up") == CUDA_SUCCESS);
  REQUIRE(cuLaunchKernel(look_up, 1, 1, 1, 1, 1, 1, 0, 0, nullptr, nullptr) == CUDA_SUCCESS);
  REQUIRE(cuMemcpyDtoH(&ten, amount, sizeof ten) == CUDA_SUCCESS && ten == 26);

  REQUIRE(cuGetErrorName(CUDA_ERROR_INVALID_VALUE, &name) == CUDA_SUCCESS);
  REQUIRE(std::string(name) == "hipErrorInvalidValue");
  REQUIRE(cuGetErrorString(CUresult(998), &name) == CUDA_ERROR_INVALID_VALUE && !name);
  REQUIRE(cuMemFree(data) == CUDA_SUCCESS && cuModuleUnload(loaded) == CUDA_SUCCESS);
  REQUIRE(cuCtxDestroy(context) == CUDA_SUCCESS);
}
