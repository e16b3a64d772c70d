#include "device/transfer.hpp"

#include <algorithm>
#include <cstring>

#include "device/allocation.hpp"
#include "device/pool.hpp"

namespace rocjs::device {
namespace {

// The share of one task: a huge page, so that two threads seldom fault on the same one.
constexpr size_t kChunkBytes = size_t{2} << 20;

// Calls body(offset, length) over the pool, for pieces that cover `bytes`.
template <class Body>
void for_chunks(size_t bytes, Body body) {
  parallel_for(static_cast<int64_t>((bytes + kChunkBytes - 1) / kChunkBytes), [&](int64_t index) {
    const size_t offset = static_cast<size_t>(index) * kChunkBytes;
    body(offset, std::min(kChunkBytes, bytes - offset));
  });
}

void copy_now(void* dst, const void* src, size_t bytes) {
  const auto to = reinterpret_cast<uintptr_t>(dst);
  const auto from = reinterpret_cast<uintptr_t>(src);
  if (std::max(to, from) - std::min(to, from) < bytes) {
    std::memmove(dst, src, bytes);
    return;
  }
  for_chunks(bytes, [&](size_t offset, size_t length) {
    std::memcpy(static_cast<char*>(dst) + offset, static_cast<const char*>(src) + offset, length);
  });
}

void copy_now(void* dst, const void* src, const Rows& rows) {
  if (rows.dst_pitch == rows.width && rows.src_pitch == rows.width) {
    return copy_now(dst, src, rows.width * rows.height);
  }
  for (size_t row = 0; row < rows.height; ++row) {
    std::memmove(static_cast<char*>(dst) + row * rows.dst_pitch,
                 static_cast<const char*>(src) + row * rows.src_pitch, rows.width);
  }
}

// The bytes from the start of the first row to the end of the last; SIZE_MAX if that overflows.
size_t span(const Rows& rows, size_t pitch) {
  if (rows.height - 1 > (SIZE_MAX - rows.width) / pitch) return SIZE_MAX;
  return (rows.height - 1) * pitch + rows.width;
}

void fill_now(void* dst, uint32_t value, size_t width, size_t bytes) {
  for_chunks(bytes, [&](size_t offset, size_t length) {
    void* start = static_cast<char*>(dst) + offset;
    if (width == 1) {
      std::memset(start, static_cast<uint8_t>(value), length);
    } else if (width == 2) {
      std::fill_n(static_cast<uint16_t*>(start), length / 2, static_cast<uint16_t>(value));
    } else {
      std::fill_n(static_cast<uint32_t*>(start), length / 4, value);
    }
  });
}

// Whether a range lies within its allocation, or may be pageable memory if it has none.
bool is_valid(const AllocationRef& allocation, const void* address, size_t bytes, bool on_device) {
  if (bytes == SIZE_MAX) return false;
  return allocation ? allocation->holds(address, bytes) : address != nullptr && !on_device;
}

template <class Body>
hipError_t submit(Stream& stream, Completion completion, Body body) {
  if (completion == Completion::kQueued) return stream.launch(std::move(body));
  const hipError_t status = stream.await_turn();
  if (status == hipSuccess) body();
  return status;
}

}  // namespace

hipError_t copy(void* dst, const void* src, Rows rows, hipMemcpyKind kind, Stream& stream,
                Completion completion) {
  if (static_cast<unsigned>(kind) > hipMemcpyDefault) return hipErrorInvalidMemcpyDirection;
  if (rows.width == 0 || rows.height == 0) return hipSuccess;
  if (rows.width > std::min(rows.dst_pitch, rows.src_pitch)) return hipErrorInvalidValue;
  AllocationRef target = find_allocation(dst);
  AllocationRef source = find_allocation(src);
  const bool both = kind == hipMemcpyDeviceToDevice;
  if (!is_valid(target, dst, span(rows, rows.dst_pitch), both || kind == hipMemcpyHostToDevice) ||
      !is_valid(source, src, span(rows, rows.src_pitch), both || kind == hipMemcpyDeviceToHost)) {
    return hipErrorInvalidValue;
  }

  // Staging a pageable source saves the caller a wait, if there is anything to wait for.
  if (completion == Completion::kQueued && target && !source && !stream.horizon().empty()) {
    source = allocate(rows.width * rows.height);
    if (source) {
      copy_now(source->base, src, {rows.width, rows.height, rows.width, rows.src_pitch});
      rows.src_pitch = rows.width;
      src = source->base;
    }
  }
  if (!target || !source) completion = Completion::kOnReturn;
  return submit(stream, completion, [=, target = std::move(target), source = std::move(source)] {
    copy_now(dst, src, rows);
  });
}

hipError_t fill(void* dst, uint32_t value, size_t width, size_t count, Stream& stream,
                Completion completion) {
  if (count == 0) return hipSuccess;
  if (count > SIZE_MAX / width || reinterpret_cast<uintptr_t>(dst) % width != 0) {
    return hipErrorInvalidValue;
  }
  AllocationRef target(retain(dst, count * width));
  if (!target) return hipErrorInvalidValue;
  return submit(stream, completion,
                [=, target = std::move(target)] { fill_now(dst, value, width, count * width); });
}

}  // namespace rocjs::device
