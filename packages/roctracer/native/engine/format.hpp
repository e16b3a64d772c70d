// The parts of a block that have a fixed layout. docs/tracing.md states the format.
#pragma once

#include <bit>
#include <cstdint>

namespace rocjs::tracer {

static_assert(std::endian::native == std::endian::little);

// Records follow it, until the block ends or one has size 0.
struct BlockHeader {
  uint32_t size;
  uint32_t thread_id;
};

// A record's type is its Domain, or one of these if it says what later calls have in common.
constexpr uint8_t kHipSignatureType = 4;
constexpr uint8_t kBlasSignatureType = 5;

// A number is twice its value in LEB128 if it is whole, and otherwise this byte and a double.
constexpr uint8_t kRealNumber = 1;

enum RecordFlag : uint8_t { kHasExternalId = 1, kQueued = 2 };

struct RecordHeader {
  uint32_t size;  // a multiple of kRecordAlignment
  uint8_t type;
  uint8_t flags;
  uint16_t operation;
  uint64_t id;  // of the correlation, or of the range
  uint64_t begin;
  uint64_t end;
};

constexpr uint32_t kRecordAlignment = 4;

}  // namespace rocjs::tracer
