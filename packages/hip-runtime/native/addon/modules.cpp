// Modules and their kernels: the ModuleDriver of src/module/driver.ts.
#include <rocjs/module_extensions.h>

#include <cstring>
#include <string>
#include <vector>

#include "forward.hpp"

namespace rocjs::addon {
namespace {

std::string text(const Napi::Value& value) { return value.As<Napi::String>().Utf8Value(); }

// The bytes of any TypedArray, over any kind of buffer.
void* data_of(const Napi::Value& array) {
  void* data = nullptr;
  if (napi_get_typedarray_info(array.Env(), array, nullptr, nullptr, &data, nullptr, nullptr) !=
      napi_ok) {
    throw Napi::Error::New(array.Env());
  }
  return data;
}

// (owner, code, bytes)
Napi::Value load(Call call) {
  hipModule_t module = nullptr;
  const char empty = '\0';
  const size_t bytes = size(call[2]);
  const hipError_t status = rocjsModuleLoad(&module, bytes > 0 ? data_of(call[1]) : &empty, bytes);
  if (status != hipSuccess) return result(call, status);
  // It weighs more than its size: each holds a file descriptor.
  constexpr size_t kWeight = size_t{1} << 20;
  const auto unload = [](void* handle) {
    return hipModuleUnload(static_cast<hipModule_t>(handle));
  };
  return adopt(call, module, unload, kWeight + bytes);
}

Napi::Object describe(Napi::Env env, const RocjsModuleKernel& kernel) {
  constexpr const char* kKinds[] = {"other", "signed", "unsigned", "float", "pointer"};
  auto parameters = Napi::Array::New(env);
  for (uint32_t index = 0; index < kernel.code->parameter_count; ++index) {
    const RocjsParameter& declared = kernel.code->parameters[index];
    auto element = Napi::Object::New(env);
    element.Set("kind", kKinds[declared.element_kind]);
    element.Set("bytes", declared.element_bytes);
    auto parameter = Napi::Object::New(env);
    parameter.Set("kind", kKinds[declared.kind]);
    parameter.Set("bytes", declared.bytes);
    parameter.Set("offset", kernel.offsets[index]);
    parameter.Set("element", element);
    parameters.Set(index, parameter);
  }
  auto description = Napi::Object::New(env);
  description.Set("handle", as_number(kernel.code->address));
  description.Set("name", kernel.name);
  description.Set("parameters", parameters);
  description.Set("argumentBytes", kernel.argument_bytes);
  return description;
}

// (module)
Napi::Value kernels(Call call) {
  const auto module = pointer<hipModule_t>(call[0]);
  auto list = Napi::Array::New(call.Env());
  RocjsModuleKernel kernel;
  for (uint32_t index = 0; rocjsModuleGetKernel(&kernel, module, index) == hipSuccess; ++index) {
    list.Set(index, describe(call.Env(), kernel));
  }
  return list;
}

// (module, name)
Napi::Value get_function(Call call) {
  hipFunction_t function = nullptr;
  const hipError_t status =
      hipModuleGetFunction(&function, pointer<hipModule_t>(call[0]), text(call[1]).c_str());
  return result(call, status, as_number(function));
}

// (module, name)
Napi::Value get_variable(Call call) {
  RocjsSymbol symbol;
  const hipError_t status =
      rocjsModuleGetVariable(&symbol, pointer<hipModule_t>(call[0]), text(call[1]).c_str());
  if (status != hipSuccess) return result(call, status);
  auto variable = Napi::Object::New(call.Env());
  variable.Set("address", as_number(symbol.address));
  variable.Set("bytes", symbol.bytes);
  variable.Set("readOnly", symbol.read_only != 0);
  return variable;
}

// (function, attribute)
Napi::Value get_attribute(Call call) {
  int value = 0;
  const hipError_t status =
      hipFuncGetAttribute(&value, static_cast<hipFunction_attribute>(integer(call[1])),
                          pointer<hipFunction_t>(call[0]));
  return result(call, status, value);
}

// (function, blockSize, sharedMemBytes)
Napi::Value active_blocks(Call call) {
  int blocks = 0;
  const hipError_t status = hipModuleOccupancyMaxActiveBlocksPerMultiprocessor(
      &blocks, pointer<hipFunction_t>(call[0]), argument<int>(call[1]), size(call[2]));
  return result(call, status, blocks);
}

// (function, sharedMemBytes, blockSizeLimit)
Napi::Value potential_block_size(Call call) {
  int grid = 0;
  int block = 0;
  const hipError_t status = hipModuleOccupancyMaxPotentialBlockSize(
      &grid, &block, pointer<hipFunction_t>(call[0]), size(call[1]), argument<int>(call[2]));
  if (status != hipSuccess) return result(call, status);
  auto sizes = Napi::Object::New(call.Env());
  sizes.Set("gridSize", grid);
  sizes.Set("blockSize", block);
  return sizes;
}

// (function, stream, cooperative, shape, packed, ...hostArrays). See ModuleDriver.launch.
Napi::Value launch(Call call) {
  constexpr size_t kFirstHostArray = 5;
  constexpr size_t kFirstOffset = 7;
  const auto function = pointer<hipFunction_t>(call[0]);
  const auto stream = pointer<hipStream_t>(call[1]);
  const auto shape = call[3].As<Napi::Uint32Array>();
  auto* packed = static_cast<std::byte*>(data_of(call[4]));

  for (size_t index = kFirstHostArray; index + 1 < call.Length(); index += 2) {
    const void* address = data_of(call[index + 1]);
    std::memcpy(packed + size(call[index]), static_cast<const void*>(&address), sizeof address);
  }
  std::vector<void*> arguments(shape.ElementLength() - kFirstOffset);
  for (size_t index = 0; index < arguments.size(); ++index) {
    arguments[index] = packed + shape[kFirstOffset + index];
  }
  if (call[2].ToBoolean()) {
    return result(call, hipModuleLaunchCooperativeKernel(function, shape[0], shape[1], shape[2],
                                                         shape[3], shape[4], shape[5], shape[6],
                                                         stream, arguments.data()));
  }
  return result(call,
                hipModuleLaunchKernel(function, shape[0], shape[1], shape[2], shape[3], shape[4],
                                      shape[5], shape[6], stream, arguments.data(), nullptr));
}

// (stream)
Napi::Value await_turn(Call call) {
  const int status = rocjsDeviceApi()->synchronize(pointer<hipStream_t>(call[0]));
  return result(call, static_cast<hipError_t>(status));
}

}  // namespace

void export_modules(Napi::Object exports) {
  define(exports, "moduleLoad", load);
  define(exports, "moduleKernels", kernels);
  define(exports, "moduleGetFunction", get_function);
  define(exports, "moduleGetVariable", get_variable);
  define(exports, "funcGetAttribute", get_attribute);
  define(exports, "occupancyActiveBlocks", active_blocks);
  define(exports, "occupancyPotentialBlockSize", potential_block_size);
  define(exports, "launch", launch);
  define(exports, "streamAwaitTurn", await_turn);
}

}  // namespace rocjs::addon
