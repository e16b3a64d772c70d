/* Virtual memory management: addresses and memory are got separately, and then joined. Every
 * address, size and offset is a multiple of the minimum granularity. */
#ifndef ROCJS_HIP_API_VIRTUAL_MEMORY_H_
#define ROCJS_HIP_API_VIRTUAL_MEMORY_H_

#include <hip/api/errors.h>
#include <hip/api/memory_types.h>

ROCJS_BEGIN_API

typedef struct ihipMemGenericAllocationHandle* hipMemGenericAllocationHandle_t;

/* Each union's second member is the later name of its first. */
typedef struct hipMemAllocationProp {
  __extension__ union {
    unsigned char compressionType;
    struct {
      unsigned char compressionType, gpuDirectRDMACapable;
      unsigned short usage;
    } allocFlags;
  };
  hipMemLocation location;
  __extension__ union {
    hipMemAllocationHandleType requestedHandleType;
    hipMemAllocationHandleType requestedHandleTypes;
  };
  hipMemAllocationType type;
  unsigned short usage;
  void* win32HandleMetaData;
} hipMemAllocationProp;

typedef enum hipMemAllocationGranularity_flags {
  hipMemAllocationGranularityMinimum = 0,
  hipMemAllocationGranularityRecommended = 1
} hipMemAllocationGranularity_flags;

hipError_t hipMemGetAllocationGranularity(size_t* granularity, const hipMemAllocationProp* prop,
                                          hipMemAllocationGranularity_flags option);

/* `addr` is a wish, granted if those addresses are free. */
hipError_t hipMemAddressReserve(void** ptr, size_t size, size_t alignment, void* addr,
                                unsigned long long flags);
/* Unmaps whatever is still mapped there. */
hipError_t hipMemAddressFree(void* devPtr, size_t size);

/* Zeroed memory. It lasts until it has been released and is mapped nowhere. */
hipError_t hipMemCreate(hipMemGenericAllocationHandle_t* handle, size_t size,
                        const hipMemAllocationProp* prop, unsigned long long flags);
hipError_t hipMemRelease(hipMemGenericAllocationHandle_t handle);
hipError_t hipMemRetainAllocationHandle(hipMemGenericAllocationHandle_t* handle, void* addr);
hipError_t hipMemGetAllocationPropertiesFromHandle(hipMemAllocationProp* prop,
                                                   hipMemGenericAllocationHandle_t handle);
/* Shares memory with another process through a file descriptor, which the caller closes. Export
 * writes an int; import takes that int, cast to a pointer. */
hipError_t hipMemExportToShareableHandle(void* shareableHandle,
                                         hipMemGenericAllocationHandle_t handle,
                                         hipMemAllocationHandleType handleType,
                                         unsigned long long flags);
hipError_t hipMemImportFromShareableHandle(hipMemGenericAllocationHandle_t* handle, void* osHandle,
                                           hipMemAllocationHandleType shHandleType);

/* The same memory may be mapped many times. A new mapping allows no access. */
hipError_t hipMemMap(void* ptr, size_t size, size_t offset, hipMemGenericAllocationHandle_t handle,
                     unsigned long long flags);
/* Both take a run of whole mappings, and wait for all queued work before they take access away. */
hipError_t hipMemUnmap(void* ptr, size_t size);
hipError_t hipMemSetAccess(void* ptr, size_t size, const hipMemAccessDesc* desc, size_t count);
hipError_t hipMemGetAccess(unsigned long long* flags, const hipMemLocation* location, void* ptr);

ROCJS_END_API

#endif /* ROCJS_HIP_API_VIRTUAL_MEMORY_H_ */
