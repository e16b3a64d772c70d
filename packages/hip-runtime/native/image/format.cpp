#include "image/format.hpp"

#include <algorithm>
#include <array>

namespace rocjs::image {
namespace {

struct Channel {
  hipArray_Format name;
  hipChannelFormatKind kind;
  int bits;
};

constexpr std::array<Channel, 8> kChannels{{
    {HIP_AD_FORMAT_UNSIGNED_INT8, hipChannelFormatKindUnsigned, 8},
    {HIP_AD_FORMAT_UNSIGNED_INT16, hipChannelFormatKindUnsigned, 16},
    {HIP_AD_FORMAT_UNSIGNED_INT32, hipChannelFormatKindUnsigned, 32},
    {HIP_AD_FORMAT_SIGNED_INT8, hipChannelFormatKindSigned, 8},
    {HIP_AD_FORMAT_SIGNED_INT16, hipChannelFormatKindSigned, 16},
    {HIP_AD_FORMAT_SIGNED_INT32, hipChannelFormatKindSigned, 32},
    {HIP_AD_FORMAT_HALF, hipChannelFormatKindFloat, 16},
    {HIP_AD_FORMAT_FLOAT, hipChannelFormatKindFloat, 32},
}};

auto find_channel(hipChannelFormatKind kind, int bits) {
  return std::find_if(kChannels.begin(), kChannels.end(),
                      [&](const Channel& one) { return one.kind == kind && one.bits == bits; });
}

}  // namespace

std::optional<TexelFormat> texel_format(const hipChannelFormatDesc& desc) {
  const int channels = desc.y == 0 ? 1 : desc.z == 0 ? 2 : 4;
  const int upper = channels == 4 ? desc.x : 0;
  const bool uniform = (channels == 1 || desc.y == desc.x) && desc.z == upper && desc.w == upper;
  if (!uniform || find_channel(desc.f, desc.x) == kChannels.end()) return std::nullopt;
  return TexelFormat{desc.f, channels, desc.x / 8};
}

hipChannelFormatDesc channel_desc(hipArray_Format format, unsigned channels) {
  for (const auto& [name, kind, bits] : kChannels) {
    if (name != format || channels == 0 || channels > 4) continue;
    return {bits, channels > 1 ? bits : 0, channels > 2 ? bits : 0, channels > 3 ? bits : 0, kind};
  }
  return {0, 0, 0, 0, hipChannelFormatKindNone};
}

hipArray_Format array_format(const TexelFormat& format) {
  return find_channel(format.kind, 8 * format.channel_bytes)->name;
}

}  // namespace rocjs::image
