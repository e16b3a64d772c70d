// AMD's extension to the launch: events around the kernel.
#ifndef ROCJS_HIP_EXT_H_
#define ROCJS_HIP_EXT_H_

#include <hip/hip_runtime.h>

#ifdef __HIPCC__
// The only flag, hipExtAnyOrderLaunch, allows an order that the device need not take.
template <class... Parameters, class... Arguments>
void hipExtLaunchKernelGGL(void (*kernel)(Parameters...), dim3 grid, dim3 block,
                           uint32_t sharedMemBytes, hipStream_t stream, hipEvent_t startEvent,
                           hipEvent_t stopEvent, uint32_t /* flags */, Arguments&&... arguments) {
  const rocjs::language::Configuration configuration(grid, block, sharedMemBytes, stream,
                                                     startEvent, stopEvent);
  kernel(static_cast<Arguments&&>(arguments)...);
}
#endif

#endif  // ROCJS_HIP_EXT_H_
