/* Another of HIP's names for the types of textures. */
#ifndef ROCJS_HIP_HIP_TEXTURE_TYPES_H_
#define ROCJS_HIP_HIP_TEXTURE_TYPES_H_

#include <hip/texture_types.h>

#endif /* ROCJS_HIP_HIP_TEXTURE_TYPES_H_ */
