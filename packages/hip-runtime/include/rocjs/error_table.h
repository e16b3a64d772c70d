/* Every hipError_t, as X(name, value, description). */
#ifndef ROCJS_ERROR_TABLE_H_
#define ROCJS_ERROR_TABLE_H_

#define ROCJS_HIP_ERRORS(X)                                                         \
  X(hipSuccess, 0, "no error")                                                      \
  X(hipErrorInvalidValue, 1, "an argument is out of range")                         \
  X(hipErrorOutOfMemory, 2, "there is not enough memory")                           \
  X(hipErrorNotInitialized, 3, "the runtime has not started")                       \
  X(hipErrorDeinitialized, 4, "the runtime has shut down")                          \
  X(hipErrorProfilerDisabled, 5, "profiling is off")                                \
  X(hipErrorProfilerNotInitialized, 6, "the profiler is not set up")                \
  X(hipErrorProfilerAlreadyStarted, 7, "the profiler is running already")           \
  X(hipErrorProfilerAlreadyStopped, 8, "the profiler has stopped already")          \
  X(hipErrorInvalidConfiguration, 9, "the launch exceeds the device's limits")      \
  X(hipErrorInvalidPitchValue, 12, "the pitch is out of range")                     \
  X(hipErrorInvalidSymbol, 13, "no such device symbol")                             \
  X(hipErrorInvalidDevicePointer, 17, "not a pointer to device memory")             \
  X(hipErrorInvalidMemcpyDirection, 21, "not a direction of copy")                  \
  X(hipErrorInsufficientDriver, 35, "the driver is too old")                        \
  X(hipErrorMissingConfiguration, 52, "the launch has no configuration")            \
  X(hipErrorPriorLaunchFailure, 53, "an earlier launch failed")                     \
  X(hipErrorInvalidDeviceFunction, 98, "not a device function")                     \
  X(hipErrorNoDevice, 100, "there is no device")                                    \
  X(hipErrorInvalidDevice, 101, "no device has that number")                        \
  X(hipErrorInvalidImage, 200, "not a valid code object")                           \
  X(hipErrorInvalidContext, 201, "not a valid context")                             \
  X(hipErrorContextAlreadyCurrent, 202, "the context is current already")           \
  X(hipErrorMapFailed, 205, "the resource could not be mapped")                     \
  X(hipErrorUnmapFailed, 206, "the resource could not be unmapped")                 \
  X(hipErrorArrayIsMapped, 207, "the array is still mapped")                        \
  X(hipErrorAlreadyMapped, 208, "the resource is mapped already")                   \
  X(hipErrorNoBinaryForGpu, 209, "no code object fits the device")                  \
  X(hipErrorAlreadyAcquired, 210, "the resource is acquired already")               \
  X(hipErrorNotMapped, 211, "the resource is not mapped")                           \
  X(hipErrorNotMappedAsArray, 212, "the resource is not mapped as an array")        \
  X(hipErrorNotMappedAsPointer, 213, "the resource is not mapped as a pointer")     \
  X(hipErrorECCNotCorrectable, 214, "a memory fault could not be corrected")        \
  X(hipErrorUnsupportedLimit, 215, "the device has no such limit")                  \
  X(hipErrorContextAlreadyInUse, 216, "another thread holds the context")           \
  X(hipErrorPeerAccessUnsupported, 217, "the devices cannot reach each other")      \
  X(hipErrorInvalidKernelFile, 218, "not a valid kernel file")                      \
  X(hipErrorInvalidGraphicsContext, 219, "not a valid graphics context")            \
  X(hipErrorInvalidSource, 300, "not valid kernel source")                          \
  X(hipErrorFileNotFound, 301, "no such file")                                      \
  X(hipErrorSharedObjectSymbolNotFound, 302, "a shared object lacks a symbol")      \
  X(hipErrorSharedObjectInitFailed, 303, "a shared object failed to load")          \
  X(hipErrorOperatingSystem, 304, "a system call failed")                           \
  X(hipErrorInvalidHandle, 400, "the handle is destroyed or unfit for this call")   \
  X(hipErrorIllegalState, 401, "the call is not allowed in this state")             \
  X(hipErrorNotFound, 500, "nothing has that name")                                 \
  X(hipErrorNotReady, 600, "the work has not finished")                             \
  X(hipErrorIllegalAddress, 700, "a kernel used a bad address")                     \
  X(hipErrorLaunchOutOfResources, 701, "the launch needs more than the device has") \
  X(hipErrorLaunchTimeOut, 702, "a kernel ran too long")                            \
  X(hipErrorPeerAccessAlreadyEnabled, 704, "peer access is on already")             \
  X(hipErrorPeerAccessNotEnabled, 705, "peer access is off")                        \
  X(hipErrorSetOnActiveProcess, 708, "too late to change this setting")             \
  X(hipErrorContextIsDestroyed, 709, "the context no longer exists")                \
  X(hipErrorAssert, 710, "an assertion failed in a kernel")                         \
  X(hipErrorHostMemoryAlreadyRegistered, 712, "the memory is registered already")   \
  X(hipErrorHostMemoryNotRegistered, 713, "the memory is not registered")           \
  X(hipErrorLaunchFailure, 719, "queued work failed")                               \
  X(hipErrorCooperativeLaunchTooLarge, 720, "the cooperative grid is too large")    \
  X(hipErrorNotSupported, 801, "the device cannot do this")                         \
  X(hipErrorStreamCaptureUnsupported, 900, "the call cannot be captured")           \
  X(hipErrorStreamCaptureInvalidated, 901, "an earlier error spoiled the capture")  \
  X(hipErrorStreamCaptureMerge, 902, "the call would join two captures")            \
  X(hipErrorStreamCaptureUnmatched, 903, "the capture began on another stream")     \
  X(hipErrorStreamCaptureUnjoined, 904, "a branch of the capture is still open")    \
  X(hipErrorStreamCaptureIsolation, 905, "the dependency leaves the capture")       \
  X(hipErrorStreamCaptureImplicit, 906, "the null stream would wait on a capture")  \
  X(hipErrorCapturedEvent, 907, "the event belongs to a capture")                   \
  X(hipErrorStreamCaptureWrongThread, 908, "the capture began on another thread")   \
  X(hipErrorGraphExecUpdateFailure, 910, "the graph changed too much to update")    \
  X(hipErrorUnknown, 999, "an unknown error")                                       \
  X(hipErrorRuntimeMemory, 1052, "a memory call failed in the runtime")             \
  X(hipErrorRuntimeOther, 1053, "a call failed in the runtime")

#endif /* ROCJS_ERROR_TABLE_H_ */
