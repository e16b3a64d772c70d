/* Streams and events. */
#ifndef ROCJS_HIP_API_STREAMS_H_
#define ROCJS_HIP_API_STREAMS_H_

#include <hip/api/errors.h>

ROCJS_BEGIN_API

typedef void (*hipHostFn_t)(void* userData);

#define hipStreamDefault 0x0
#define hipStreamNonBlocking 0x1

/* The current device's null stream, and the calling thread's own blocking stream on that device. */
#define hipStreamLegacy ((hipStream_t)1)
#define hipStreamPerThread ((hipStream_t)2)

#define hipEventDefault 0x0
#define hipEventBlockingSync 0x1
#define hipEventDisableTiming 0x2

hipError_t hipStreamCreate(hipStream_t* stream);
hipError_t hipStreamCreateWithFlags(hipStream_t* stream, unsigned int flags);
hipError_t hipStreamGetFlags(hipStream_t stream, unsigned int* flags);
/* Returns at once. Work that is already queued still runs. */
hipError_t hipStreamDestroy(hipStream_t stream);
hipError_t hipStreamQuery(hipStream_t stream);
hipError_t hipStreamSynchronize(hipStream_t stream);
hipError_t hipStreamWaitEvent(hipStream_t stream, hipEvent_t event,
                              unsigned int flags ROCJS_DEFAULT(0));
/* Inside `function`, a call that would wait for queued work returns hipErrorIllegalState. */
hipError_t hipLaunchHostFunc(hipStream_t stream, hipHostFn_t function, void* userData);

hipError_t hipEventCreate(hipEvent_t* event);
hipError_t hipEventCreateWithFlags(hipEvent_t* event, unsigned int flags);
hipError_t hipEventDestroy(hipEvent_t event);
hipError_t hipEventRecord(hipEvent_t event, hipStream_t stream ROCJS_DEFAULT(nullptr));
hipError_t hipEventQuery(hipEvent_t event);
hipError_t hipEventSynchronize(hipEvent_t event);
hipError_t hipEventElapsedTime(float* milliseconds, hipEvent_t start, hipEvent_t stop);

ROCJS_END_API

#endif /* ROCJS_HIP_API_STREAMS_H_ */
