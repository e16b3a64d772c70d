#include "device/region.hpp"

#include <algorithm>
#include <cstring>

#include "device/pool.hpp"

namespace rocjs::device {
namespace {

// The share of one task: a huge page, so that two threads seldom fault on the same one.
constexpr size_t kChunkBytes = size_t{2} << 20;

// A run of bytes within one row.
struct Piece {
  size_t x, row, slice, bytes;

  std::byte* in(const Region& region) const {
    return region.start + slice * region.slice_pitch + row * region.row_pitch + x;
  }
};

// Calls body(piece) for the bytes from `begin` to `end` of a box, counted without its gaps.
template <class Body>
void for_pieces(const hipExtent& extent, size_t begin, size_t end, Body body) {
  const size_t first_row = begin / extent.width;
  Piece piece{begin % extent.width, first_row % extent.height, first_row / extent.height, 0};
  for (size_t left = end - begin; left > 0; left -= piece.bytes) {
    piece.bytes = std::min(extent.width - piece.x, left);
    body(piece);
    piece.x = 0;
    if (++piece.row == extent.height) {
      piece.row = 0;
      ++piece.slice;
    }
  }
}

template <class Body>
void for_pieces_in_parallel(const hipExtent& extent, Body body) {
  const size_t bytes = volume(extent);
  parallel_for(static_cast<int64_t>((bytes + kChunkBytes - 1) / kChunkBytes), [&](int64_t index) {
    const size_t begin = static_cast<size_t>(index) * kChunkBytes;
    for_pieces(extent, begin, std::min(begin + kChunkBytes, bytes), body);
  });
}

bool has_gaps(const Region& region, const hipExtent& extent) {
  return region.span(extent) != volume(extent);
}

hipExtent as_one_row(const hipExtent& extent) { return {volume(extent), 1, 1}; }

}  // namespace

void copy_region(const Region& to, const Region& from, const hipExtent& extent) {
  if (volume(extent) == 0) return;
  const hipExtent rows =
      has_gaps(to, extent) || has_gaps(from, extent) ? extent : as_one_row(extent);
  const auto move = [&](const Piece& piece) {
    std::memmove(piece.in(to), piece.in(from), piece.bytes);
  };
  if (to.start < from.start + from.span(rows) && from.start < to.start + to.span(rows)) {
    for_pieces(rows, 0, volume(rows), move);
  } else {
    for_pieces_in_parallel(rows, move);
  }
}

void fill_region(const Region& to, const hipExtent& extent, uint32_t value, size_t value_bytes) {
  if (volume(extent) == 0) return;
  for_pieces_in_parallel(
      has_gaps(to, extent) ? extent : as_one_row(extent), [&](const Piece& piece) {
        void* start = piece.in(to);
        if (value_bytes == 1) {
          std::memset(start, static_cast<uint8_t>(value), piece.bytes);
        } else if (value_bytes == 2) {
          std::fill_n(static_cast<uint16_t*>(start), piece.bytes / 2, static_cast<uint16_t>(value));
        } else {
          std::fill_n(static_cast<uint32_t*>(start), piece.bytes / 4, value);
        }
      });
}

}  // namespace rocjs::device
