// What texture and surface objects point to. The runtime fills these in, and kernels read them.
#ifndef ROCJS_IMAGE_HPP_
#define ROCJS_IMAGE_HPP_

#include <hip/api/textures.h>

namespace rocjs {

struct TexelFormat {
  hipChannelFormatKind kind;
  int channels;
  int channel_bytes;

  constexpr int bytes() const { return channels * channel_bytes; }
};

struct Image {
  char* data;
  size_t pitch;
  int size[3];  // in texels, each at least 1. The third counts slices, layers or faces.

  char* row(int y, int z) const { return data + (static_cast<size_t>(z) * size[1] + y) * pitch; }
};

}  // namespace rocjs

struct __hip_texture {
  const rocjs::Image* levels;
  int level_count;
  rocjs::TexelFormat format;
  hipTextureDesc modes;  // those that apply, where the ones asked for do not
};

struct __hip_surface {
  rocjs::Image image;
  int texel_bytes;
};

#endif  // ROCJS_IMAGE_HPP_
