/* The function table through which other packages' addons reach the CPU device.
 *
 * They receive it from hip-runtime when they load and never link to the device library, so each
 * package can be installed anywhere and the process still has one runtime and one thread pool.
 *
 * New members go at the end, and `size` tells an addon whether they are there. `version` changes
 * only when an existing member does.
 */
#ifndef ROCJS_DEVICE_API_H_
#define ROCJS_DEVICE_API_H_

#include <rocjs/observer.h>
#include <stddef.h>
#include <stdint.h>

#define ROCJS_DEVICE_API_VERSION 1

/* The napi_type_tag of the external that carries the table. */
#define ROCJS_DEVICE_API_TAG \
  { 0x726f636a732d6465ULL, 0x766963652d617069ULL }

typedef enum RocjsIsa {
  ROCJS_ISA_SCALAR = 0,
  ROCJS_ISA_NEON = 1,
  ROCJS_ISA_AVX2 = 2,  /* with FMA and F16C */
  ROCJS_ISA_AVX512 = 3 /* F, DQ, BW and VL */
} RocjsIsa;

/* Optional instructions of the ISA in use. */
typedef enum RocjsIsaFeature {
  ROCJS_FEATURE_AVX512_BF16 = 1,
  ROCJS_FEATURE_AVX512_VNNI = 2
} RocjsIsaFeature;

typedef struct RocjsCpu {
  RocjsIsa isa;      /* the best that the CPU, the OS and ROCJS_ISA all allow */
  uint32_t features; /* RocjsIsaFeature bits */
  int32_t threads;   /* how many tasks of one parallel_for can run at once, the caller included */
  int64_t l1_bytes;  /* data cache of one core; each size is 0 where the OS does not say */
  int64_t l2_bytes;
  int64_t l3_bytes;
} RocjsCpu;

typedef struct RocjsAllocation RocjsAllocation;
struct ihipStream_t; /* hipStream_t points to it; null is the null stream */

typedef struct RocjsDeviceApi {
  uint32_t version;
  uint32_t size; /* sizeof(RocjsDeviceApi) in the runtime that made the table */
  RocjsCpu cpu;

  /* Runs task(data, i) for every i in [0, count) and returns when all have finished. Tasks start
   * in index order on the caller and on whichever pool threads are free, possibly none: a task
   * must not wait for one with a higher index, and must not throw. Any thread may call this. From
   * inside a task it is a plain loop. */
  void (*parallel_for)(int64_t count, void (*task)(void* data, int64_t index), void* data);

  /* Keeps alive the allocation that holds all of [address, address + bytes), even past hipFree.
   * Returns null if no live allocation holds it. */
  RocjsAllocation* (*retain)(const void* address, size_t bytes);
  void (*release)(RocjsAllocation* allocation);

  /* Queues run(data) on a stream and returns a hipError_t. On success, dispose(data) is called
   * once, after the work has run and before the stream counts it as finished. What run returns is
   * a hipError_t too; the stream's next synchronization reports it. A stream that is being
   * captured puts the work in a graph: it then runs at each launch, perhaps on several streams at
   * once, and is disposed of with the last graph or launch that holds it. */
  int (*enqueue)(struct ihipStream_t* stream, int (*run)(void* data), void (*dispose)(void* data),
                 void* data);

  /* hipStreamSynchronize, which for a blocking stream also waits for the null stream: what the
   * caller does next is in order, as if it had been queued. While nothing is queued or unreported
   * anywhere it returns success after one atomic load, without looking at `stream`. It fails on a
   * stream that is being captured, and returns hipErrorNotReady for the sake of `serve_inbox`. */
  int (*synchronize)(struct ihipStream_t* stream);

  /* For a `run` that is about to return an error: says which function failed and why. The words
   * are copied, and reported with the error. */
  void (*explain_failure)(const char* function, const char* cause);

  /* Runs the host functions that wait for this thread, and tells whether there were any. They are
   * JavaScript: afterwards, look at every operand again, and then repeat `synchronize`. */
  int (*serve_inbox)(void);

  /* Where the observer is, to be loaded atomically. A library shows it each call. */
  const RocjsObserver* const* observer;

  /* `enqueue`, for work that can say what it is if an observer asks. */
  int (*enqueue_call)(struct ihipStream_t* stream, int (*run)(void* data),
                      void (*dispose)(void* data),
                      void (*describe)(const void* data, RocjsLibraryCall* out), void* data);
} RocjsDeviceApi;

#endif /* ROCJS_DEVICE_API_H_ */
