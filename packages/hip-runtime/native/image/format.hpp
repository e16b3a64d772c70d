// The three ways to state a texel's format.
#pragma once

#include <optional>
#include <rocjs/image.hpp>

namespace rocjs::image {

// Nothing, if no image can have that format.
std::optional<TexelFormat> texel_format(const hipChannelFormatDesc& desc);

// One that `texel_format` refuses, if the arguments name none.
hipChannelFormatDesc channel_desc(hipArray_Format format, unsigned channels);

hipArray_Format array_format(const TexelFormat& format);

}  // namespace rocjs::image
