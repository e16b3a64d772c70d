// The limits of a CPU device: what hipGetDeviceProperties reports, and launches and arrays obey.
#ifndef ROCJS_LIMITS_HPP_
#define ROCJS_LIMITS_HPP_

#include <stddef.h>

// Programs include this, and may be C++11.
namespace rocjs {  // NOLINT(modernize-concat-nested-namespaces)
namespace limits {

constexpr int kWarpSize = 32;
constexpr int kMaxThreadsPerBlock = 1024;
constexpr int kMaxBlockDim[3] = {1024, 1024, 1024};
constexpr int kMaxGridDim[3] = {2147483647, 2147483647, 2147483647};
constexpr size_t kSharedBytesPerBlock = 65536;

// A multiprocessor is a thread of the pool. It has no such resources to run out of, so these are a
// typical GPU's figures, for the programs that size their launches by them.
constexpr int kMaxThreadsPerMultiProcessor = 2048;
constexpr int kMaxBlocksPerMultiProcessor = 32;
constexpr int kRegistersPerBlock = 65536;
constexpr size_t kConstantBytes = 2147483647;

// Of every allocation, and of the rows of a pitched one.
constexpr size_t kAlignment = 256;
constexpr size_t kMaxPitch = 2147483647;

// In elements, along each dimension.
constexpr int kMaxTexture1D = 131072;
constexpr int kMaxTexture1DLinear = 1 << 28;
constexpr int kMaxTexture2D = 65536;
constexpr int kMaxTexture3D = 16384;
constexpr int kMaxTextureLayers = 2048;
constexpr size_t kTextureAlignment = kAlignment;
constexpr size_t kTexturePitchAlignment = kAlignment;

}  // namespace limits
}  // namespace rocjs

#endif  // ROCJS_LIMITS_HPP_
