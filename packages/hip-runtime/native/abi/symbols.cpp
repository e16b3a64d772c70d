#include "kernel/symbols.hpp"

#include "abi/entry.hpp"

namespace rocjs::abi {
namespace {

// Runs copy(address) on part of a variable.
template <class Copy>
hipError_t with_range(const void* symbol, size_t bytes, size_t offset, hipMemcpyKind kind,
                      kernel::Access access, Copy copy) {
  const hipMemcpyKind usual =
      access == kernel::Access::kWrite ? hipMemcpyHostToDevice : hipMemcpyDeviceToHost;
  if (kind != usual && kind != hipMemcpyDeviceToDevice && kind != hipMemcpyDefault) {
    return hipErrorInvalidMemcpyDirection;
  }
  void* address = nullptr;
  const hipError_t status = kernel::symbol_range(symbol, bytes, offset, access, address);
  return status != hipSuccess ? status : copy(address);
}

}  // namespace

hipError_t hipGetSymbolAddress(void** devPtr, const void* symbol) {
  void* address = nullptr;
  const hipError_t status = kernel::symbol_range(symbol, 0, 0, kernel::Access::kRead, address);
  return status != hipSuccess ? status : store(devPtr, address);
}

hipError_t hipGetSymbolSize(size_t* size, const void* symbol) {
  const auto found = kernel::find_symbol(symbol);
  return found && found->address == symbol ? store(size, found->bytes) : hipErrorInvalidSymbol;
}

hipError_t hipMemcpyToSymbol(const void* symbol, const void* src, size_t sizeBytes, size_t offset,
                             hipMemcpyKind kind) {
  return with_range(symbol, sizeBytes, offset, kind, kernel::Access::kWrite,
                    [&](void* dst) { return abi::hipMemcpy(dst, src, sizeBytes, kind); });
}

hipError_t hipMemcpyToSymbolAsync(const void* symbol, const void* src, size_t sizeBytes,
                                  size_t offset, hipMemcpyKind kind, hipStream_t stream) {
  return with_range(symbol, sizeBytes, offset, kind, kernel::Access::kWrite, [&](void* dst) {
    return abi::hipMemcpyAsync(dst, src, sizeBytes, kind, stream);
  });
}

hipError_t hipMemcpyFromSymbol(void* dst, const void* symbol, size_t sizeBytes, size_t offset,
                               hipMemcpyKind kind) {
  return with_range(symbol, sizeBytes, offset, kind, kernel::Access::kRead,
                    [&](void* src) { return abi::hipMemcpy(dst, src, sizeBytes, kind); });
}

hipError_t hipMemcpyFromSymbolAsync(void* dst, const void* symbol, size_t sizeBytes, size_t offset,
                                    hipMemcpyKind kind, hipStream_t stream) {
  return with_range(symbol, sizeBytes, offset, kind, kernel::Access::kRead, [&](void* src) {
    return abi::hipMemcpyAsync(dst, src, sizeBytes, kind, stream);
  });
}

}  // namespace rocjs::abi

int rocjsIsSymbol(const void* address) { return rocjs::kernel::find_symbol(address) ? 1 : 0; }
