// Copies and fills, in stream order.
#pragma once

#include "device/stream.hpp"

namespace rocjs::device {

// What a copy moves: `height` rows of `width` bytes, each a pitch after the one before.
struct Rows {
  size_t width;
  size_t height = 1;
  size_t dst_pitch = width;
  size_t src_pitch = width;
};

// Source and destination may overlap if neither has gaps. Pageable memory is never touched after
// the call returns.
hipError_t copy(void* dst, const void* src, Rows rows, hipMemcpyKind kind, Stream& stream,
                Completion completion);

// Writes the low `width` bytes (1, 2 or 4) of `value`, `count` times.
hipError_t fill(void* dst, uint32_t value, size_t width, size_t count, Stream& stream,
                Completion completion);

}  // namespace rocjs::device
