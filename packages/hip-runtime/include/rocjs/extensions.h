/* What the CPU device exports beyond HIP, for hosts that must never block, such as Node. */
#ifndef ROCJS_EXTENSIONS_H_
#define ROCJS_EXTENSIONS_H_

#include <hip/hip_runtime_api.h>
#include <rocjs/device_api.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Why hipInit and every other call fail, or an empty string if they do not. */
const char* rocjsInitError(void);

/* Why queued work failed, once, after a call on this thread has reported that it did; or "". The
 * text lasts until the thread asks again. */
const char* rocjsTakeFailureCause(void);

/* Null if hipInit fails. */
const RocjsDeviceApi* rocjsDeviceApi(void);

/* How many cores the process may use, by its affinity and its cgroup's quota. */
int rocjsCoreCount(void);

/* hipFree or hipHostFree without the wait: only work that retained the memory may still use it. */
hipError_t rocjsFreeNoWait(void* pointer);

/* hipStreamSynchronize and hipEventSynchronize without the wait. On success `callback` gets their
 * result once, on any thread, perhaps before the call returns. */
typedef void (*RocjsCallback)(hipError_t status, void* data);
hipError_t rocjsStreamNotify(hipStream_t stream, RocjsCallback callback, void* data);
hipError_t rocjsEventNotify(hipEvent_t event, RocjsCallback callback, void* data);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif /* ROCJS_EXTENSIONS_H_ */
