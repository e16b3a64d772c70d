// tex1Dfetch, tex2D and their kin.
#ifndef ROCJS_HIP_LIBRARY_TEXTURE_FETCHES_H_
#define ROCJS_HIP_LIBRARY_TEXTURE_FETCHES_H_

#include <hip/library/sampler.h>
#include <hip/library/texture_references.h>

namespace rocjs::library {

template <class Texel>
Texel from_registers(Registers registers) {
  using Channel = typename Channels<Texel>::Channel;
  static_assert(sizeof(Channel) <= 4, "a texture's channels have at most 32 bits");
  Channel channels[Channels<Texel>::kCount];
  for (int i = 0; i < Channels<Texel>::kCount; ++i) {
    if constexpr (kIsFloat<Channel>) {
      channels[i] = bit_cast<float>(registers[i]);
    } else {
      channels[i] = static_cast<Channel>(registers[i]);
    }
  }
  return __builtin_bit_cast(Texel, channels);
}

template <class Texel>
using gathered = HIP_vector_type<typename Channels<Texel>::Channel, 4>;

// Each reader takes an object and the arguments that follow it in the function of the same name.
namespace readers {

using Object = const __hip_texture*;

inline Registers tex1Dfetch(Object object, int x) { return fetch(object, x); }
inline Registers tex2Dgather(Object object, float x, float y, int channel = 0) {
  return gather(object, x, y, channel);
}

inline float4 as_step(float x) { return {x, 0}; }
inline float4 as_step(float2 step) { return {step.x, step.y}; }
inline float4 as_step(float4 step) { return step; }

#define ROCJS_LEVELS(name, position, ...)                                                \
  inline Registers name(Object object, __VA_ARGS__) { return sample(object, position); } \
  inline Registers name##Lod(Object object, __VA_ARGS__, float level) {                  \
    return sample(object, position, level);                                              \
  }
#define ROCJS_GRADIENTS(name, rank, Step, position, ...)                                          \
  ROCJS_LEVELS(name, position, __VA_ARGS__)                                                       \
  inline Registers name##Grad(Object object, __VA_ARGS__, Step along_x, Step along_y) {           \
    return sample(object, position, detail_of<rank>(object, as_step(along_x), as_step(along_y))); \
  }

ROCJS_GRADIENTS(tex1D, 1, float, (Position<1>{{x}}), float x)
ROCJS_GRADIENTS(tex2D, 2, float2, (Position<2>{{x, y}}), float x, float y)
ROCJS_GRADIENTS(tex3D, 3, float4, (Position<3>{{x, y, z}}), float x, float y, float z)
ROCJS_GRADIENTS(tex1DLayered, 1, float, (Position<1>{{x}, layer}), float x, int layer)
ROCJS_GRADIENTS(tex2DLayered, 2, float2, (Position<2>{{x, y}, layer}), float x, float y, int layer)
ROCJS_LEVELS(texCubemap, on_cube(x, y, z, 0), float x, float y, float z)
ROCJS_LEVELS(texCubemapLayered, on_cube(x, y, z, layer), float x, float y, float z, int layer)

#undef ROCJS_GRADIENTS
#undef ROCJS_LEVELS

}  // namespace readers
}  // namespace rocjs::library

// name<T>(object, ...), name(&result, object, ...) and name(reference, ...).
#define ROCJS_FETCH(name, FromReference)                                           \
  template <class Texel, class... Arguments>                                       \
  Texel name(hipTextureObject_t object, Arguments... arguments) {                  \
    using namespace rocjs::library;                                                \
    return from_registers<Texel>(readers::name(object, arguments...));             \
  }                                                                                \
  template <class Texel, class... Arguments>                                       \
  void name(Texel* result, hipTextureObject_t object, Arguments... arguments) {    \
    *result = name<Texel>(object, arguments...);                                   \
  }                                                                                \
  template <class Texel, int Type, hipTextureReadMode Mode, class... Arguments>    \
  auto name(const texture<Texel, Type, Mode>& reference, Arguments... arguments) { \
    using Result = typename texture<Texel, Type, Mode>::Result;                    \
    return name<FromReference>(reference.textureObject, arguments...);             \
  }
#define ROCJS_LEVELS(name)  \
  ROCJS_FETCH(name, Result) \
  ROCJS_FETCH(name##Lod, Result)
#define ROCJS_GRADIENTS(name) \
  ROCJS_LEVELS(name)          \
  ROCJS_FETCH(name##Grad, Result)

ROCJS_FETCH(tex1Dfetch, Result)
ROCJS_FETCH(tex2Dgather, rocjs::library::gathered<Result>)
ROCJS_GRADIENTS(tex1D)
ROCJS_GRADIENTS(tex2D)
ROCJS_GRADIENTS(tex3D)
ROCJS_GRADIENTS(tex1DLayered)
ROCJS_GRADIENTS(tex2DLayered)
ROCJS_LEVELS(texCubemap)
ROCJS_LEVELS(texCubemapLayered)

#undef ROCJS_GRADIENTS
#undef ROCJS_LEVELS
#undef ROCJS_FETCH

#endif  // ROCJS_HIP_LIBRARY_TEXTURE_FETCHES_H_
