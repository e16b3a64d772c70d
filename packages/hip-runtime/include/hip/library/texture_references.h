// texture<T, type, mode>, and the overloads that bind one.
#ifndef ROCJS_HIP_LIBRARY_TEXTURE_REFERENCES_H_
#define ROCJS_HIP_LIBRARY_TEXTURE_REFERENCES_H_

#include <hip/api/textures.h>
#include <hip/library/channels.h>

template <class Texel, int Type = hipTextureType1D,
          hipTextureReadMode Mode = hipReadModeElementType>
struct texture : textureReference {
  using Result = std::conditional_t<Mode == hipReadModeElementType, Texel,
                                    typename rocjs::library::Channels<Texel>::Floats>;

  constexpr texture(int normalized_coordinates = 0,
                    hipTextureFilterMode filter = hipFilterModePoint,
                    hipTextureAddressMode address = hipAddressModeClamp,
                    hipChannelFormatDesc desc = hipCreateChannelDesc<Texel>())
      : textureReference{} {
    normalized = normalized_coordinates;
    readMode = Mode;
    filterMode = filter;
    addressMode[0] = addressMode[1] = addressMode[2] = address;
    channelDesc = desc;
  }
};

inline hipError_t hipBindTexture(size_t* offset, const textureReference& reference,
                                 const void* pointer, const hipChannelFormatDesc& desc,
                                 size_t bytes = UINT_MAX) {
  return hipBindTexture(offset, &reference, pointer, &desc, bytes);
}

inline hipError_t hipBindTexture(size_t* offset, const textureReference& reference,
                                 const void* pointer, size_t bytes = UINT_MAX) {
  return hipBindTexture(offset, &reference, pointer, &reference.channelDesc, bytes);
}

inline hipError_t hipBindTexture2D(size_t* offset, const textureReference& reference,
                                   const void* pointer, const hipChannelFormatDesc& desc,
                                   size_t width, size_t height, size_t pitch) {
  return hipBindTexture2D(offset, &reference, pointer, &desc, width, height, pitch);
}

inline hipError_t hipBindTexture2D(size_t* offset, const textureReference& reference,
                                   const void* pointer, size_t width, size_t height, size_t pitch) {
  return hipBindTexture2D(offset, reference, pointer, reference.channelDesc, width, height, pitch);
}

inline hipError_t hipBindTextureToArray(const textureReference& reference, hipArray_const_t array,
                                        const hipChannelFormatDesc& desc) {
  return hipBindTextureToArray(&reference, array, &desc);
}

inline hipError_t hipBindTextureToArray(const textureReference& reference, hipArray_const_t array) {
  return hipBindTextureToArray(&reference, array, &reference.channelDesc);
}

inline hipError_t hipUnbindTexture(const textureReference& reference) {
  return hipUnbindTexture(&reference);
}

#endif  // ROCJS_HIP_LIBRARY_TEXTURE_REFERENCES_H_
