/* __device__, __constant__ and __managed__ variables, from the host. */
#ifndef ROCJS_HIP_API_SYMBOLS_H_
#define ROCJS_HIP_API_SYMBOLS_H_

#include <hip/api/memory.h>

#ifdef __cplusplus
#define HIP_SYMBOL(variable) variable
#else
#define HIP_SYMBOL(variable) &variable
#endif

ROCJS_BEGIN_API

hipError_t hipGetSymbolAddress(void** devPtr, const void* symbol);
hipError_t hipGetSymbolSize(size_t* size, const void* symbol);
hipError_t hipMemcpyToSymbol(const void* symbol, const void* src, size_t sizeBytes,
                             size_t offset ROCJS_DEFAULT(0),
                             hipMemcpyKind kind ROCJS_DEFAULT(hipMemcpyHostToDevice));
hipError_t hipMemcpyToSymbolAsync(const void* symbol, const void* src, size_t sizeBytes,
                                  size_t offset, hipMemcpyKind kind,
                                  hipStream_t stream ROCJS_DEFAULT(nullptr));
hipError_t hipMemcpyFromSymbol(void* dst, const void* symbol, size_t sizeBytes,
                               size_t offset ROCJS_DEFAULT(0),
                               hipMemcpyKind kind ROCJS_DEFAULT(hipMemcpyDeviceToHost));
hipError_t hipMemcpyFromSymbolAsync(void* dst, const void* symbol, size_t sizeBytes, size_t offset,
                                    hipMemcpyKind kind, hipStream_t stream ROCJS_DEFAULT(nullptr));

ROCJS_END_API

#ifdef __cplusplus
extern "C" __attribute__((visibility("default"))) int rocjsIsSymbol(const void* address);

namespace rocjs {

/* C++ names a variable by the variable itself. */
template <class T>
const void* symbol_address(const T& variable) {
  return (const void*)__builtin_addressof(variable);
}

/* A pointer is either a device variable itself or, as in C, the address of one. */
template <class T>
const void* symbol_address(T* const& pointer) {
  const void* own = static_cast<const void*>(&pointer);
  return rocjsIsSymbol(own) != 0 ? own : (const void*)pointer;
}

}  // namespace rocjs

template <class T>
hipError_t hipGetSymbolAddress(void** pointer, const T& symbol) {
  return hipGetSymbolAddress(pointer, rocjs::symbol_address(symbol));
}

template <class T>
hipError_t hipGetSymbolSize(size_t* bytes, const T& symbol) {
  return hipGetSymbolSize(bytes, rocjs::symbol_address(symbol));
}

template <class T>
hipError_t hipMemcpyToSymbol(const T& symbol, const void* src, size_t bytes, size_t offset = 0,
                             hipMemcpyKind kind = hipMemcpyHostToDevice) {
  return hipMemcpyToSymbol(rocjs::symbol_address(symbol), src, bytes, offset, kind);
}

template <class T>
hipError_t hipMemcpyToSymbolAsync(const T& symbol, const void* src, size_t bytes, size_t offset = 0,
                                  hipMemcpyKind kind = hipMemcpyHostToDevice,
                                  hipStream_t stream = nullptr) {
  return hipMemcpyToSymbolAsync(rocjs::symbol_address(symbol), src, bytes, offset, kind, stream);
}

template <class T>
hipError_t hipMemcpyFromSymbol(void* dst, const T& symbol, size_t bytes, size_t offset = 0,
                               hipMemcpyKind kind = hipMemcpyDeviceToHost) {
  return hipMemcpyFromSymbol(dst, rocjs::symbol_address(symbol), bytes, offset, kind);
}

template <class T>
hipError_t hipMemcpyFromSymbolAsync(void* dst, const T& symbol, size_t bytes, size_t offset = 0,
                                    hipMemcpyKind kind = hipMemcpyDeviceToHost,
                                    hipStream_t stream = nullptr) {
  return hipMemcpyFromSymbolAsync(dst, rocjs::symbol_address(symbol), bytes, offset, kind, stream);
}
#endif

#endif /* ROCJS_HIP_API_SYMBOLS_H_ */
