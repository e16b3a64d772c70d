// The texture unit: addressing, format conversion and filtering.
#ifndef ROCJS_HIP_LIBRARY_SAMPLER_H_
#define ROCJS_HIP_LIBRARY_SAMPLER_H_

#include <hip/library/float16_formats.h>
#include <hip/library/vectors.h>

#include <rocjs/image.hpp>

namespace rocjs::library {

// A texel as a GPU delivers it: each channel in 32 bits, which are a float's or an integer's.
using Registers = uint32_t __attribute__((vector_size(16)));
using FloatRegisters = float __attribute__((vector_size(16)));

template <class Stored>
Stored load(const char* address) {
  Stored value;
  __builtin_memcpy(static_cast<void*>(&value), address, sizeof value);
  return value;
}

template <class Signed>
uint32_t read_integer(const __hip_texture& texture, const char* address) {
  const bool is_signed = texture.format.kind == hipChannelFormatKindSigned;
  using Unsigned = std::make_unsigned_t<Signed>;
  const int value = is_signed ? load<Signed>(address) : load<Unsigned>(address);
  if (texture.modes.readMode == hipReadModeElementType) return static_cast<uint32_t>(value);
  constexpr int kLargest = static_cast<Unsigned>(-1);
  const float unit = static_cast<float>(value) / static_cast<float>(kLargest >> is_signed);
  return bit_cast<uint32_t>(unit < -1 ? -1.0f : unit);
}

inline bool delivers_floats(const __hip_texture& texture) {
  return texture.format.kind == hipChannelFormatKindFloat ||
         texture.modes.readMode == hipReadModeNormalizedFloat;
}

[[gnu::noinline]] inline Registers border_of(const __hip_texture& texture) {
  Registers texel{};
  for (int i = 0; i < texture.format.channels; ++i) {
    const float color = texture.modes.borderColor[i];
    texel[i] = delivers_floats(texture)
                   ? bit_cast<uint32_t>(color)
                   : static_cast<uint32_t>(to_integer<int64_t, FE_TOWARDZERO>(color));
  }
  return texel;
}

inline uint32_t read_channel(const __hip_texture& texture, const char* texel, int index) {
  const TexelFormat& format = texture.format;
  const char* address = texel + index * format.channel_bytes;
  if (format.channel_bytes == 4) return load<uint32_t>(address);
  if (format.channel_bytes == 1) return read_integer<int8_t>(texture, address);
  if (format.kind != hipChannelFormatKindFloat) return read_integer<int16_t>(texture, address);
  return bit_cast<uint32_t>(Format16<5>::widen(load<uint16_t>(address)));
}

inline Registers read_texel(const __hip_texture& texture, const char* texel) {
  const auto channel = [&](int index) { return read_channel(texture, texel, index); };
  if (texture.format.channels == 1) return Registers{channel(0)};
  if (texture.format.channels == 2) return Registers{channel(0), channel(1)};
  return Registers{channel(0), channel(1), channel(2), channel(3)};
}

inline int clamp_index(int index, int size) {
  return index < 0 ? 0 : index < size ? index : size - 1;
}

// The texel that an index stands for, or -1 for the border.
inline int resolve(int index, int size, hipTextureAddressMode mode) {
  if (index >= 0 && index < size) return index;
  if (mode == hipAddressModeBorder) return -1;
  if (mode == hipAddressModeClamp) return clamp_index(index, size);
  if (mode == hipAddressModeWrap) return (index % size + size) % size;
  const int folded = (index < 0 ? -1 - index : index) % (2 * size);
  return folded < size ? folded : 2 * size - 1 - folded;
}

// The two texels around a coordinate along one axis, and the weight of the second.
struct Span {
  int index[2];
  float weight;
};

inline Span span_of(const hipTextureDesc& modes, int axis, int size, float coordinate,
                    bool linear) {
  const hipTextureAddressMode mode = modes.addressMode[axis];
  float x = coordinate;
  const bool repeats = mode == hipAddressModeWrap || mode == hipAddressModeMirror;
  if (repeats && std::fabs(x) > 2) x = std::fmod(x, 2.0f);
  if (modes.normalizedCoords != 0) x *= static_cast<float>(size);
  if (linear) x -= 0.5f;
  constexpr float kFar = 1 << 30;  // outside any image, and an int
  x = x > kFar ? kFar : x < -kFar ? -kFar : x == x ? x : 0;
  int index = static_cast<int>(x);
  if (static_cast<float>(index) > x) --index;
  const int first = resolve(index, size, mode);
  return {{first, linear ? resolve(index + 1, size, mode) : first},
          linear ? x - static_cast<float>(index) : 0};
}

inline Registers texel_at(const __hip_texture& texture, const Image& image, int x, int y, int z) {
  if ((x | y | z) < 0) return border_of(texture);
  return read_texel(texture, image.row(y, z) + static_cast<size_t>(x) * texture.format.bytes());
}

// The second is not read at weight 0, so a texel's centre gives that texel, whatever is beside it.
template <class Read>
Registers blend(float weight, Read read) {
  const Registers first = read(0);
  if (weight == 0) return first;
  return bit_cast<Registers>((1 - weight) * bit_cast<FloatRegisters>(first) +
                             weight * bit_cast<FloatRegisters>(read(1)));
}

// A position in an image of `Rank` dimensions, or in one of its layers.
template <int Rank>
struct Position {
  float coordinate[Rank];
  int layer = 0;
};

template <int Rank>
Registers sample_level(const __hip_texture& texture, int level, const Position<Rank>& at) {
  const Image& image = texture.levels[level];
  const bool linear = texture.modes.filterMode == hipFilterModeLinear;
  Span spans[3] = {{}, {}, {{clamp_index(at.layer, image.size[2]), 0}, 0}};
  for (int axis = 0; axis < Rank; ++axis) {
    spans[axis] = span_of(texture.modes, axis, image.size[axis], at.coordinate[axis], linear);
  }
  if (!linear) return texel_at(texture, image, *spans[0].index, *spans[1].index, *spans[2].index);
  return blend(spans[2].weight, [&](int k) {
    return blend(spans[1].weight, [&](int j) {
      return blend(spans[0].weight, [&](int i) {
        return texel_at(texture, image, spans[0].index[i], spans[1].index[j], spans[2].index[k]);
      });
    });
  });
}

// A null texture, such as a reference that is not bound, reads as zero.
template <int Rank>
Registers sample(const __hip_texture* texture, const Position<Rank>& at, float detail = 0) {
  if (texture == nullptr) return Registers{};
  if (texture->level_count == 1) return sample_level(*texture, 0, at);
  const hipTextureDesc& modes = texture->modes;
  float level = std::fmax(detail + modes.mipmapLevelBias, modes.minMipmapLevelClamp);
  level = std::fmin(level, modes.maxMipmapLevelClamp);
  level = std::fmin(std::fmax(level, 0.0f), static_cast<float>(texture->level_count - 1));
  if (modes.mipmapFilterMode == hipFilterModePoint) level = std::floor(level + 0.5f);
  const int finer = static_cast<int>(level);
  return blend(level - std::floor(level),
               [&](int step) { return sample_level(*texture, finer + step, at); });
}

// The level at which the longer of two steps spans one texel.
template <int Rank>
float detail_of(const __hip_texture* texture, float4 along_x, float4 along_y) {
  if (texture == nullptr) return 0;
  float squares[2] = {};
  for (int axis = 0; axis < Rank; ++axis) {
    const auto size = static_cast<float>(texture->levels[0].size[axis]);
    squares[0] += along_x[axis] * size * along_x[axis] * size;
    squares[1] += along_y[axis] * size * along_y[axis] * size;
  }
  return std::log2(std::fmax(squares[0], squares[1])) / 2;
}

// Where a direction meets the cube. The faces are +x, -x, +y, -y, +z and -z.
inline Position<2> on_cube(float x, float y, float z, int layer) {
  const auto on_face = [layer](int axis, float major, float s, float t) {
    const float size = std::fabs(major);
    return Position<2>{{(s / size + 1) / 2, (t / size + 1) / 2},
                       6 * layer + 2 * axis + (major < 0)};
  };
  if (std::fabs(x) > std::fmax(std::fabs(y), std::fabs(z)))
    return on_face(0, x, x < 0 ? z : -z, -y);
  if (std::fabs(y) > std::fabs(z)) return on_face(1, y, x, y < 0 ? -z : z);
  return on_face(2, z, z < 0 ? -x : x, -y);
}

inline Registers fetch(const __hip_texture* texture, int index) {
  if (texture == nullptr || index < 0 || index >= texture->levels->size[0]) return Registers{};
  return texel_at(*texture, *texture->levels, index, 0, 0);
}

// One channel of the four texels that linear filtering would blend, counterclockwise from (i, j+1).
inline Registers gather(const __hip_texture* texture, float x, float y, int channel) {
  if (texture == nullptr) return Registers{};
  const Image& image = *texture->levels;
  const Span across = span_of(texture->modes, 0, image.size[0], x, true);
  const Span down = span_of(texture->modes, 1, image.size[1], y, true);
  const auto corner = [&](int i, int j) {
    return texel_at(*texture, image, across.index[i], down.index[j], 0)[channel & 3];
  };
  return Registers{corner(0, 1), corner(1, 1), corner(1, 0), corner(0, 0)};
}

}  // namespace rocjs::library

#endif  // ROCJS_HIP_LIBRARY_SAMPLER_H_
