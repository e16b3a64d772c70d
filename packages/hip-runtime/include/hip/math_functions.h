/* HIP's name for the math functions. */
#ifndef ROCJS_HIP_MATH_FUNCTIONS_H_
#define ROCJS_HIP_MATH_FUNCTIONS_H_

#include <hip/device_library.h>

#endif /* ROCJS_HIP_MATH_FUNCTIONS_H_ */
