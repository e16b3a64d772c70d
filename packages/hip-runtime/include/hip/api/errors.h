/* Errors. */
#ifndef ROCJS_HIP_API_ERRORS_H_
#define ROCJS_HIP_API_ERRORS_H_

#include <hip/api/base.h>
#include <rocjs/error_table.h>

ROCJS_BEGIN_API

typedef enum hipError_t {
#define ROCJS_ENUMERATOR(name, value, description) name = (value),
  ROCJS_HIP_ERRORS(ROCJS_ENUMERATOR)
#undef ROCJS_ENUMERATOR
  /* Older spellings. */
  hipErrorMemoryAllocation = hipErrorOutOfMemory,
  hipErrorInitializationError = hipErrorNotInitialized,
  hipErrorMapBufferObjectFailed = hipErrorMapFailed,
  hipErrorInvalidResourceHandle = hipErrorInvalidHandle
} hipError_t;

const char* hipGetErrorName(hipError_t error);
const char* hipGetErrorString(hipError_t error);
/* As the two above. A value that is no status is hipErrorInvalidValue, with a null text. */
hipError_t hipDrvGetErrorName(hipError_t error, const char** text);
hipError_t hipDrvGetErrorString(hipError_t error, const char** text);
/* The calling thread's latest failure. Get forgets it; Peek does not. */
hipError_t hipGetLastError(void);
hipError_t hipPeekAtLastError(void);

ROCJS_END_API

#endif /* ROCJS_HIP_API_ERRORS_H_ */
