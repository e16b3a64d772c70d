// Stream-ordered allocation: who may reuse a freed block, and what a pool says that it holds.
// also with: sanitizer
#include "../streams/gate.h"

constexpr size_t kBytes = 1 << 20;

__global__ void fill(int* values, int value) { values[threadIdx.x] = value; }
__global__ void accumulate(int* total, const int* values) { atomicAdd(total, values[threadIdx.x]); }

static uint64_t figure(hipMemPool_t pool, hipMemPoolAttr attribute) {
  uint64_t value = 77;
  HIP_OK(hipMemPoolGetAttribute(pool, attribute, &value));
  return value;
}

static void scratch_memory_in_a_loop(hipStream_t stream) {
  Managed<int> total(1);
  for (int round = 1; round <= 100; ++round) {
    int* scratch;
    HIP_OK(hipMallocAsync(&scratch, kBytes, stream));
    fill<<<1, 32, 0, stream>>>(scratch, round);
    accumulate<<<1, 32, 0, stream>>>(total, scratch);
    HIP_OK(hipFreeAsync(scratch, stream));
  }
  HIP_OK(hipStreamSynchronize(stream));
  CHECK(total[0] == 32 * 5050);
  hipMemPool_t pool;
  HIP_OK(hipDeviceGetDefaultMemPool(&pool, 0));
  CHECK(figure(pool, hipMemPoolAttrReservedMemHigh) == kBytes);
  CHECK(figure(pool, hipMemPoolAttrReservedMemCurrent) == 0);
  CHECK(hipMemPoolDestroy(pool) == hipErrorInvalidValue);
}

static void a_block_in_use_stays_with_its_stream(hipMemPool_t pool, hipStream_t one,
                                                 hipStream_t other) {
  int *first, *elsewhere, *again;
  HIP_OK(hipMallocFromPoolAsync(&first, kBytes, pool, one));
  Gate gate(one);
  fill<<<1, 32, 0, one>>>(first, 1);
  HIP_OK(hipFreeAsync(first, one));
  HIP_OK(hipMemPoolTrimTo(pool, 0));
  HIP_OK(hipMallocAsync(&elsewhere, kBytes, pool, other));
  HIP_OK(hipMallocAsync(&again, kBytes, pool, one));
  CHECK(elsewhere != first && again == first);
  gate.open();
  HIP_OK(hipFreeAsync(again, one));
  HIP_OK(hipFree(elsewhere));
}

int main() {
  hipStream_t one, other;
  HIP_OK(hipStreamCreate(&one));
  HIP_OK(hipStreamCreate(&other));
  scratch_memory_in_a_loop(one);

  hipMemPoolProps properties = {};
  properties.allocType = hipMemAllocationTypePinned;
  properties.location.type = hipMemLocationTypeDevice;
  properties.maxSize = 2 * kBytes;
  hipMemPool_t pool, current;
  uint64_t keep = UINT64_MAX, zero = 0;
  HIP_OK(hipMemPoolCreate(&pool, &properties));
  HIP_OK(hipMemPoolSetAttribute(pool, hipMemPoolAttrReleaseThreshold, &keep));
  a_block_in_use_stays_with_its_stream(pool, one, other);

  CHECK(figure(pool, hipMemPoolAttrUsedMemCurrent) == 0);
  CHECK(figure(pool, hipMemPoolAttrReservedMemCurrent) == 2 * kBytes);
  HIP_OK(hipMemPoolTrimTo(pool, kBytes));
  CHECK(figure(pool, hipMemPoolAttrReservedMemCurrent) == kBytes);
  CHECK(figure(pool, hipMemPoolAttrUsedMemHigh) == 2 * kBytes);
  HIP_OK(hipMemPoolSetAttribute(pool, hipMemPoolAttrUsedMemHigh, &zero));
  CHECK(figure(pool, hipMemPoolAttrUsedMemHigh) == 0);

  // A spare makes way for a larger block, which outlives its pool.
  void *large, *extra;
  HIP_OK(hipDeviceSetMemPool(0, pool));
  HIP_OK(hipMallocAsync(&large, 2 * kBytes, one));
  CHECK(hipMallocAsync(&extra, 1, one) == hipErrorOutOfMemory);
  HIP_OK(hipMemPoolDestroy(pool));
  HIP_OK(hipDeviceGetMemPool(&current, 0));
  CHECK(current != pool);
  HIP_OK(hipMemsetAsync(large, 1, 2 * kBytes, one));
  HIP_OK(hipFreeAsync(large, one));
  CHECK(hipFreeAsync(large, one) == hipErrorInvalidValue);
  HIP_OK(hipStreamSynchronize(one));
}
