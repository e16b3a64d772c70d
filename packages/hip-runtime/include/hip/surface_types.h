/* HIP's name for the types of surfaces. */
#ifndef ROCJS_HIP_SURFACE_TYPES_H_
#define ROCJS_HIP_SURFACE_TYPES_H_

#include <hip/api/textures.h>

#endif /* ROCJS_HIP_SURFACE_TYPES_H_ */
