/* What every part of the runtime API builds on: linkage, handles and launch dimensions. */
#ifndef ROCJS_HIP_API_BASE_H_
#define ROCJS_HIP_API_BASE_H_

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define ROCJS_DEFAULT(value) = value
#define ROCJS_BEGIN_API \
  extern "C" {          \
  _Pragma("GCC visibility push(default)")
#define ROCJS_END_API           \
  _Pragma("GCC visibility pop") \
  }
#else
#define ROCJS_DEFAULT(value)
#define ROCJS_BEGIN_API _Pragma("GCC visibility push(default)")
#define ROCJS_END_API _Pragma("GCC visibility pop")
#endif

typedef struct ihipStream_t* hipStream_t;
typedef struct ihipEvent_t* hipEvent_t;
typedef struct hipArray* hipArray_t;
typedef const struct hipArray* hipArray_const_t;
typedef void* hipDeviceptr_t;

typedef struct dim3 {
  uint32_t x, y, z;
#ifdef __cplusplus
  constexpr dim3(uint32_t x = 1, uint32_t y = 1, uint32_t z = 1) : x(x), y(y), z(z) {}
#endif
} dim3;

#endif /* ROCJS_HIP_API_BASE_H_ */
