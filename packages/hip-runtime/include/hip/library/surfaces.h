// surf2Dread, surf2Dwrite and their kin. The x coordinate counts bytes.
#ifndef ROCJS_HIP_LIBRARY_SURFACES_H_
#define ROCJS_HIP_LIBRARY_SURFACES_H_

#include <hip/library/sampler.h>

namespace rocjs::library {

// Null outside the surface, unless the mode clamps. As on AMD's GPUs, no mode traps.
inline char* surface_address(const __hip_surface* surface, int bytes, int x, int y, int z,
                             int mode) {
  if (surface == nullptr) return nullptr;
  const Image& image = surface->image;
  const int starts = image.size[0] * surface->texel_bytes - bytes + 1;
  if (starts < 1) return nullptr;
  const int at[] = {clamp_index(x, starts), clamp_index(y, image.size[1]),
                    clamp_index(z, image.size[2])};
  if (mode != hipBoundaryModeClamp && (at[0] != x || at[1] != y || at[2] != z)) return nullptr;
  return image.row(at[1], at[2]) + at[0];
}

template <class Texel>
Texel read_surface(const __hip_surface* surface, int x, int y, int z, int mode) {
  const char* from = surface_address(surface, sizeof(Texel), x, y, z, mode);
  return from != nullptr ? load<Texel>(from) : Texel{};
}

}  // namespace rocjs::library

#define ROCJS_SURFACE(name, y, z, ...)                                                        \
  template <class Texel>                                                                      \
  void name##read(Texel* result, hipSurfaceObject_t surface, __VA_ARGS__,                     \
                  int mode = hipBoundaryModeZero) {                                           \
    *result = rocjs::library::read_surface<Texel>(surface, x, y, z, mode);                    \
  }                                                                                           \
  template <class Texel>                                                                      \
  Texel name##read(hipSurfaceObject_t surface, __VA_ARGS__, int mode = hipBoundaryModeZero) { \
    return rocjs::library::read_surface<Texel>(surface, x, y, z, mode);                       \
  }                                                                                           \
  template <class Texel>                                                                      \
  void name##write(Texel value, hipSurfaceObject_t surface, __VA_ARGS__,                      \
                   int mode = hipBoundaryModeZero) {                                          \
    char* to = rocjs::library::surface_address(surface, sizeof(Texel), x, y, z, mode);        \
    if (to != nullptr) __builtin_memcpy(to, &value, sizeof value);                            \
  }

ROCJS_SURFACE(surf1D, 0, 0, int x)
ROCJS_SURFACE(surf2D, y, 0, int x, int y)
ROCJS_SURFACE(surf3D, y, z, int x, int y, int z)
ROCJS_SURFACE(surf1DLayered, 0, layer, int x, int layer)
ROCJS_SURFACE(surf2DLayered, y, layer, int x, int y, int layer)
ROCJS_SURFACE(surfCubemap, y, face, int x, int y, int face)
// Here `face` is 6 times the layer plus the face.
ROCJS_SURFACE(surfCubemapLayered, y, face, int x, int y, int face)

#undef ROCJS_SURFACE

#endif  // ROCJS_HIP_LIBRARY_SURFACES_H_
