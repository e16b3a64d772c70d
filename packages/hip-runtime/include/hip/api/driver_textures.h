/* Texture objects as the driver's API describes them. */
#ifndef ROCJS_HIP_API_DRIVER_TEXTURES_H_
#define ROCJS_HIP_API_DRIVER_TEXTURES_H_

#include <hip/api/textures.h>

ROCJS_BEGIN_API

/* These three have the values of their namesakes in textures.h. */
typedef enum HIPresourcetype_enum {
  HIP_RESOURCE_TYPE_ARRAY,
  HIP_RESOURCE_TYPE_MIPMAPPED_ARRAY,
  HIP_RESOURCE_TYPE_LINEAR,
  HIP_RESOURCE_TYPE_PITCH2D
} HIPresourcetype;

typedef enum HIPaddress_mode_enum {
  HIP_TR_ADDRESS_MODE_WRAP,
  HIP_TR_ADDRESS_MODE_CLAMP,
  HIP_TR_ADDRESS_MODE_MIRROR,
  HIP_TR_ADDRESS_MODE_BORDER
} HIPaddress_mode;

typedef enum HIPfilter_mode_enum {
  HIP_TR_FILTER_MODE_POINT,
  HIP_TR_FILTER_MODE_LINEAR
} HIPfilter_mode;

typedef struct HIP_RESOURCE_DESC_st {
  HIPresourcetype resType;
  union {
    struct {
      hipArray_t hArray;
    } array;
    struct {
      hipMipmappedArray_t hMipmappedArray;
    } mipmap;
    struct {
      hipDeviceptr_t devPtr;
      enum hipArray_Format format;
      unsigned int numChannels;
      size_t sizeInBytes;
    } linear;
    struct {
      hipDeviceptr_t devPtr;
      enum hipArray_Format format;
      unsigned int numChannels;
      size_t width, height, pitchInBytes;
    } pitch2D;
    struct {
      int reserved[32];
    } reserved;
  } res;
  unsigned int flags;
} HIP_RESOURCE_DESC;

typedef struct HIP_TEXTURE_DESC_st {
  HIPaddress_mode addressMode[3];
  HIPfilter_mode filterMode;
  unsigned int flags; /* HIP_TRSF_ */
  unsigned int maxAnisotropy;
  HIPfilter_mode mipmapFilterMode;
  float mipmapLevelBias, minMipmapLevelClamp, maxMipmapLevelClamp;
  float borderColor[4];
  int reserved[12];
} HIP_TEXTURE_DESC;

/* Views are not supported. */
typedef struct HIP_RESOURCE_VIEW_DESC_st HIP_RESOURCE_VIEW_DESC;

hipError_t hipTexObjectCreate(hipTextureObject_t* texture, const HIP_RESOURCE_DESC* resource,
                              const HIP_TEXTURE_DESC* desc, const HIP_RESOURCE_VIEW_DESC* view);
hipError_t hipTexObjectDestroy(hipTextureObject_t texture);

ROCJS_END_API

#ifdef __cplusplus
/* Programs hipified from CUDA's driver API give a reference its modes by these names. */
inline hipError_t hipTexRefSetAddressMode(textureReference* reference, int dim,
                                          HIPaddress_mode mode) {
  return hipTexRefSetAddressMode(reference, dim, static_cast<hipTextureAddressMode>(mode));
}

inline hipError_t hipTexRefSetFilterMode(textureReference* reference, HIPfilter_mode mode) {
  return hipTexRefSetFilterMode(reference, static_cast<hipTextureFilterMode>(mode));
}
#endif

#endif /* ROCJS_HIP_API_DRIVER_TEXTURES_H_ */
