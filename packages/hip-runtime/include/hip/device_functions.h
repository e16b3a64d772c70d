/* HIP's name for the intrinsics, barriers and warp functions. */
#ifndef ROCJS_HIP_DEVICE_FUNCTIONS_H_
#define ROCJS_HIP_DEVICE_FUNCTIONS_H_

#include <hip/hip_runtime.h>

#endif /* ROCJS_HIP_DEVICE_FUNCTIONS_H_ */
