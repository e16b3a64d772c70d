// Boxes of bytes in pitched memory, and moving and setting them over the pool.
#pragma once

#include <hip/hip_runtime_api.h>

#include <cstddef>
#include <cstdint>

namespace rocjs::device {

// a * b + c, or SIZE_MAX if that overflows. No memory is that large, so the error carries through.
inline size_t multiply_add(size_t a, size_t b, size_t c = 0) {
  size_t result = 0;
  if (__builtin_mul_overflow(a, b, &result)) return SIZE_MAX;
  return __builtin_add_overflow(result, c, &result) ? SIZE_MAX : result;
}

// Whether `count` things from `position` are among the first `size`.
inline bool fits(size_t position, size_t count, size_t size) {
  return position <= size && count <= size - position;
}

// Of an extent whose width is in bytes.
inline size_t volume(const hipExtent& extent) {
  return multiply_add(multiply_add(extent.width, extent.height), extent.depth);
}

// Where the rows of a box are. Its extent goes with it separately.
struct Region {
  std::byte* start = nullptr;
  size_t row_pitch = 0;
  size_t slice_pitch = 0;

  static Region packed(std::byte* start, const hipExtent& extent) {
    return {start, extent.width, extent.width * extent.height};
  }

  // The bytes from the first of a box that is not empty to its last.
  size_t span(const hipExtent& extent) const {
    return multiply_add(extent.depth - 1, slice_pitch,
                        multiply_add(extent.height - 1, row_pitch, extent.width));
  }
};

// The two may overlap if neither has gaps.
void copy_region(const Region& to, const Region& from, const hipExtent& extent);

// Repeats the low `value_bytes` bytes (1, 2 or 4) of `value`.
void fill_region(const Region& to, const hipExtent& extent, uint32_t value, size_t value_bytes);

}  // namespace rocjs::device
