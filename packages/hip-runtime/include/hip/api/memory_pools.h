/* Allocating and freeing in stream order, from pools. */
#ifndef ROCJS_HIP_API_MEMORY_POOLS_H_
#define ROCJS_HIP_API_MEMORY_POOLS_H_

#include <hip/api/errors.h>
#include <hip/api/memory_types.h>

ROCJS_BEGIN_API

/* The first three are ints, and the rest uint64_t. */
typedef enum hipMemPoolAttr {
  hipMemPoolReuseFollowEventDependencies = 1,
  hipMemPoolReuseAllowOpportunistic = 2,
  hipMemPoolReuseAllowInternalDependencies = 3,
  hipMemPoolAttrReleaseThreshold = 4,
  hipMemPoolAttrReservedMemCurrent = 5,
  hipMemPoolAttrReservedMemHigh = 6,
  hipMemPoolAttrUsedMemCurrent = 7,
  hipMemPoolAttrUsedMemHigh = 8
} hipMemPoolAttr;

/* The memory may have been used before, and then it is not zeroed. */
hipError_t hipMallocAsync(void** dev_ptr, size_t size, hipStream_t stream);
hipError_t hipMallocFromPoolAsync(void** dev_ptr, size_t size, hipMemPool_t mem_pool,
                                  hipStream_t stream);
/* Takes memory from hipMalloc too, as hipFree takes a pool's. */
hipError_t hipFreeAsync(void* dev_ptr, hipStream_t stream);

hipError_t hipDeviceGetDefaultMemPool(hipMemPool_t* mem_pool, int device);
/* The pool that hipMallocAsync uses for the device's streams. */
hipError_t hipDeviceGetMemPool(hipMemPool_t* mem_pool, int device);
hipError_t hipDeviceSetMemPool(int device, hipMemPool_t mem_pool);

hipError_t hipMemPoolCreate(hipMemPool_t* mem_pool, const hipMemPoolProps* pool_props);
/* What has been allocated from the pool stays valid. */
hipError_t hipMemPoolDestroy(hipMemPool_t mem_pool);
hipError_t hipMemPoolTrimTo(hipMemPool_t mem_pool, size_t min_bytes_to_hold);
hipError_t hipMemPoolGetAttribute(hipMemPool_t mem_pool, hipMemPoolAttr attr, void* value);
hipError_t hipMemPoolSetAttribute(hipMemPool_t mem_pool, hipMemPoolAttr attr, void* value);
hipError_t hipMemPoolGetAccess(hipMemAccessFlags* flags, hipMemPool_t mem_pool,
                               hipMemLocation* location);
hipError_t hipMemPoolSetAccess(hipMemPool_t mem_pool, const hipMemAccessDesc* desc_list,
                               size_t count);

ROCJS_END_API

#ifdef __cplusplus
template <class T>
hipError_t hipMallocAsync(T** dev_ptr, size_t size, hipStream_t stream) {
  return hipMallocAsync((void**)dev_ptr, size, stream);
}

template <class T>
hipError_t hipMallocAsync(T** dev_ptr, size_t size, hipMemPool_t mem_pool, hipStream_t stream) {
  return hipMallocFromPoolAsync((void**)dev_ptr, size, mem_pool, stream);
}

template <class T>
hipError_t hipMallocFromPoolAsync(T** dev_ptr, size_t size, hipMemPool_t mem_pool,
                                  hipStream_t stream) {
  return hipMallocFromPoolAsync((void**)dev_ptr, size, mem_pool, stream);
}
#endif

#endif /* ROCJS_HIP_API_MEMORY_POOLS_H_ */
