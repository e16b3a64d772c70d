/* HIP's name for the types of arrays, copies and resources. */
#ifndef ROCJS_HIP_DRIVER_TYPES_H_
#define ROCJS_HIP_DRIVER_TYPES_H_

#include <hip/api/driver_textures.h>

#endif /* ROCJS_HIP_DRIVER_TYPES_H_ */
