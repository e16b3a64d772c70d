// Reads a pool's block, which this process has written, for the C APIs.
#pragma once

#include <vector>

#include "engine/encoder.hpp"

namespace rocjs::tracer {

// Its texts point into the block.
struct Entry {
  Domain domain;
  uint32_t thread_id;
  Head head;
  RocjsOperation operation{};  // of which a BLAS call has only `call`
  Counts counts{};
  const char* message = nullptr;
};

std::vector<Entry> decode(Bytes block);

}  // namespace rocjs::tracer
