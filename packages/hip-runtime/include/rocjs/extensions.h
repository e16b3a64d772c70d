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

/* hipFree without the wait: only work that retained the memory may still use it. */
hipError_t rocjsFreeNoWait(void* pointer);
/* Likewise hipHostFree and hipMemAddressFree. An observer sees all three under HIP's names. */
hipError_t rocjsHostFreeNoWait(void* pointer);
hipError_t rocjsAddressFreeNoWait(void* pointer);

/* From now on, hipDeviceReset frees no memory. */
void rocjsKeepMemoryOnReset(void);

/* hipStreamSynchronize and hipEventSynchronize without the wait. On success `callback` gets their
 * result once, on any thread, perhaps before the call returns. */
typedef void (*RocjsCallback)(hipError_t status, void* data);
hipError_t rocjsStreamNotify(hipStream_t stream, RocjsCallback callback, void* data);
hipError_t rocjsEventNotify(hipEvent_t event, RocjsCallback callback, void* data);

/* As RocjsDeviceApi::enqueue, for a host function that can fail or has data to dispose of. One
 * that only copies memory becomes a memcpy node when it is captured. */
hipError_t rocjsLaunchHostWork(hipStream_t stream, int is_copy, int (*run)(void* data),
                               void (*dispose)(void* data), void* data);

/* For queued work: the failure of earlier work on its stream that nobody has been told of yet. */
hipError_t rocjsPendingError(void);

/* From now on, this thread's copies to and from pageable memory cannot be captured. */
void rocjsRefusePageableCapture(void);

/* For a thread that must itself run what queued work asks of it, as JavaScript's must. While its
 * inbox has mail, a call that would wait returns hipErrorNotReady and has no effect: the thread
 * should serve the inbox and call again. `has_mail` must not block or call the runtime. */
typedef struct RocjsInbox {
  int (*has_mail)(void* data);
  void (*serve)(void* data);
  void* data;
} RocjsInbox;
/* Sets the calling thread's inbox, or with null removes it. */
void rocjsSetInbox(const RocjsInbox* inbox);
/* For the sender, after mail has arrived in any inbox. */
void rocjsAnnounceMail(void);

/* Adds a node that does what `model`, a node of any graph but not a child graph node, does. */
hipError_t rocjsGraphAddNodeLike(hipGraphNode_t* node, hipGraph_t graph,
                                 const hipGraphNode_t* dependencies, size_t count,
                                 hipGraphNode_t model);
/* Gives `node` what `model`, a node of the same type, does: in `exec`, or if that is null in the
 * node's graph. */
hipError_t rocjsGraphNodeAssign(hipGraphExec_t exec, hipGraphNode_t node, hipGraphNode_t model);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif /* ROCJS_EXTENSIONS_H_ */
