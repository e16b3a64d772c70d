/* Allocating device, managed and pinned memory. */
#ifndef ROCJS_HIP_API_MEMORY_H_
#define ROCJS_HIP_API_MEMORY_H_

#include <hip/api/errors.h>
#include <hip/api/memory_types.h>

ROCJS_BEGIN_API

#define hipDeviceMallocDefault 0x0
#define hipDeviceMallocFinegrained 0x1
#define hipMallocSignalMemory 0x2
#define hipDeviceMallocUncached 0x3
#define hipDeviceMallocContiguous 0x4

#define hipHostMallocDefault 0x0
#define hipHostMallocPortable 0x1
#define hipHostMallocMapped 0x2
#define hipHostMallocWriteCombined 0x4
#define hipHostMallocNumaUser 0x20000000
#define hipHostMallocCoherent 0x40000000
#define hipHostMallocNonCoherent 0x80000000
#define hipHostAllocDefault hipHostMallocDefault
#define hipHostAllocPortable hipHostMallocPortable
#define hipHostAllocMapped hipHostMallocMapped
#define hipHostAllocWriteCombined hipHostMallocWriteCombined

#define hipHostRegisterDefault 0x0
#define hipHostRegisterPortable 0x1
#define hipHostRegisterMapped 0x2
#define hipHostRegisterIoMemory 0x4
#define hipHostRegisterReadOnly 0x8
#define hipExtHostRegisterCoarseGrained 0x8

#define hipMemAttachGlobal 0x1
#define hipMemAttachHost 0x2
#define hipMemAttachSingle 0x4

/* New memory is zeroed, and aligned to 256 bytes. */
hipError_t hipMalloc(void** ptr, size_t size);
hipError_t hipExtMallocWithFlags(void** ptr, size_t sizeBytes, unsigned int flags);
hipError_t hipMallocManaged(void** dev_ptr, size_t size,
                            unsigned int flags ROCJS_DEFAULT(hipMemAttachGlobal));
/* Each row is aligned too. Widths are in bytes. */
hipError_t hipMallocPitch(void** ptr, size_t* pitch, size_t width, size_t height);
hipError_t hipMemAllocPitch(hipDeviceptr_t* dptr, size_t* pitch, size_t widthInBytes, size_t height,
                            unsigned int elementSizeBytes);
hipError_t hipMalloc3D(hipPitchedPtr* pitchedDevPtr, hipExtent extent);

hipError_t hipHostMalloc(void** ptr, size_t size,
                         unsigned int flags ROCJS_DEFAULT(hipHostMallocDefault));
hipError_t hipHostAlloc(void** ptr, size_t size,
                        unsigned int flags ROCJS_DEFAULT(hipHostMallocDefault));
hipError_t hipMallocHost(void** ptr, size_t size);
hipError_t hipMemAllocHost(void** ptr, size_t size);

/* All three wait for all queued work first. */
hipError_t hipFree(void* ptr);
hipError_t hipHostFree(void* ptr);
hipError_t hipFreeHost(void* ptr);

/* Makes the program's own memory count as pinned. Undoing that waits for all queued work. */
hipError_t hipHostRegister(void* hostPtr, size_t sizeBytes, unsigned int flags);
hipError_t hipHostUnregister(void* hostPtr);
/* The device sees pinned memory at the host's address. */
hipError_t hipHostGetDevicePointer(void** devPtr, void* hstPtr, unsigned int flags);
hipError_t hipHostGetFlags(unsigned int* flagsPtr, void* hostPtr);

/* All devices draw on the machine's one memory. */
hipError_t hipMemGetInfo(size_t* free, size_t* total);

ROCJS_END_API

#ifdef __cplusplus
template <class T>
hipError_t hipMalloc(T** pointer, size_t bytes) {
  return hipMalloc((void**)pointer, bytes);
}

template <class T>
hipError_t hipExtMallocWithFlags(T** pointer, size_t bytes, unsigned int flags) {
  return hipExtMallocWithFlags((void**)pointer, bytes, flags);
}

template <class T>
hipError_t hipMallocManaged(T** pointer, size_t bytes, unsigned int flags = hipMemAttachGlobal) {
  return hipMallocManaged((void**)pointer, bytes, flags);
}

template <class T>
hipError_t hipMallocPitch(T** pointer, size_t* pitch, size_t width, size_t height) {
  return hipMallocPitch((void**)pointer, pitch, width, height);
}

template <class T>
hipError_t hipHostMalloc(T** pointer, size_t bytes, unsigned int flags = hipHostMallocDefault) {
  return hipHostMalloc((void**)pointer, bytes, flags);
}

template <class T>
hipError_t hipHostAlloc(T** pointer, size_t bytes, unsigned int flags = hipHostMallocDefault) {
  return hipHostAlloc((void**)pointer, bytes, flags);
}

template <class T>
hipError_t hipMallocHost(T** pointer, size_t bytes, unsigned int flags = hipHostMallocDefault) {
  return hipHostMalloc((void**)pointer, bytes, flags);
}

template <class T>
hipError_t hipHostGetDevicePointer(T** devicePointer, void* hostPointer, unsigned int flags) {
  return hipHostGetDevicePointer((void**)devicePointer, hostPointer, flags);
}
#endif

#endif /* ROCJS_HIP_API_MEMORY_H_ */
