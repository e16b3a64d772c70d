/* HIP's name for the types of textures. */
#ifndef ROCJS_HIP_TEXTURE_TYPES_H_
#define ROCJS_HIP_TEXTURE_TYPES_H_

#include <hip/api/textures.h>
#ifdef __cplusplus
#include <hip/library/texture_references.h>
#endif

#endif /* ROCJS_HIP_TEXTURE_TYPES_H_ */
