/* HIP's qualifiers. Under hipcc most reach the translator as they are; to another compiler they
 * mean nothing, so that host code can share headers with kernels. */
#ifndef ROCJS_HIP_LANGUAGE_QUALIFIERS_H_
#define ROCJS_HIP_LANGUAGE_QUALIFIERS_H_

#ifndef __HIPCC__
#define __host__
#define __device__
#define __global__
#define __shared__
#define __constant__
#define __managed__
#define __launch_bounds__(...)
#define __forceinline__ inline
#endif

#define __align__(bytes) __attribute__((aligned(bytes)))
#define __grid_constant__

#define HIP_KERNEL_NAME(...) __VA_ARGS__
#define HIP_DYNAMIC_SHARED(type, name) extern __shared__ type name[];
#define HIP_DYNAMIC_SHARED_ATTRIBUTE

#endif /* ROCJS_HIP_LANGUAGE_QUALIFIERS_H_ */
