// Copies and fills, in stream order.
#pragma once

#include "device/stream.hpp"

namespace rocjs::device {

enum class Completion { kOnReturn, kQueued };

// The ranges may overlap. Pageable memory is never touched after the call returns.
hipError_t copy(void* dst, const void* src, size_t bytes, hipMemcpyKind kind, Stream& stream,
                Completion completion);

// Writes the low `width` bytes (1, 2 or 4) of `value`, `count` times.
hipError_t fill(void* dst, uint32_t value, size_t width, size_t count, Stream& stream,
                Completion completion);

}  // namespace rocjs::device
