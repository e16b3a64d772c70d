#include "generated/implementations.hpp"

namespace rocjs::abi {

hipError_t hipIpcGetMemHandle(hipIpcMemHandle_t*, void*) { return hipErrorNotSupported; }

hipError_t hipIpcOpenMemHandle(void**, hipIpcMemHandle_t, unsigned int) {
  return hipErrorNotSupported;
}

hipError_t hipIpcCloseMemHandle(void*) { return hipErrorNotSupported; }

hipError_t hipIpcGetEventHandle(hipIpcEventHandle_t*, hipEvent_t) { return hipErrorNotSupported; }

hipError_t hipIpcOpenEventHandle(hipEvent_t*, hipIpcEventHandle_t) { return hipErrorNotSupported; }

hipError_t hipExtStreamCreateWithCUMask(hipStream_t*, uint32_t, const uint32_t*) {
  return hipErrorNotSupported;
}

hipError_t hipExtStreamGetCUMask(hipStream_t, uint32_t, uint32_t*) { return hipErrorNotSupported; }

hipError_t hipMemPoolExportToShareableHandle(void*, hipMemPool_t, hipMemAllocationHandleType,
                                             unsigned int) {
  return hipErrorNotSupported;
}

hipError_t hipMemPoolImportFromShareableHandle(hipMemPool_t*, void*, hipMemAllocationHandleType,
                                               unsigned int) {
  return hipErrorNotSupported;
}

hipError_t hipMemPoolExportPointer(hipMemPoolPtrExportData*, void*) { return hipErrorNotSupported; }

hipError_t hipMemPoolImportPointer(void**, hipMemPool_t, hipMemPoolPtrExportData*) {
  return hipErrorNotSupported;
}

hipError_t hipExtGetLinkTypeAndHopCount(int, int, uint32_t*, uint32_t*) {
  return hipErrorNotSupported;
}

}  // namespace rocjs::abi
