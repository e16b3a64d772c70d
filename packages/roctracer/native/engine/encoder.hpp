// Writes records as src/format/decoder.ts and abi/decoder.cpp read them.
#pragma once

#include <rocjs/annotations.h>
#include <rocjs/observer.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/counters.hpp"
#include "engine/format.hpp"
#include "engine/signatures.hpp"

namespace rocjs::tracer {

using Bytes = std::span<const std::byte>;

// What the records of all domains begin with.
struct Head {
  uint16_t operation = 0;
  uint64_t id = 0;
  uint64_t begin = 0;
  uint64_t end = 0;
  std::optional<uint64_t> external_id = std::nullopt;
  Signature signature = kNoSignature;  // that a reader needs first
};

// Each function adds a record to those since `clear`, or throws std::bad_alloc.
class Encoder {
 public:
  Encoder& clear() {
    used_ = 0;
    return *this;
  }
  [[nodiscard]] Bytes bytes() const { return {memory_.data(), used_}; }

  Encoder& block_header(uint32_t thread_id);
  Encoder& signature(Signature signature);
  // `status` is absent until the function has returned.
  Encoder& hip_call(const Head& head, const void* arguments, std::optional<int32_t> status);
  Encoder& operation(const Head& head, const RocjsOperation& operation, uint64_t submitted,
                     const Counts& counts);
  Encoder& annotation(const Head& head, const RocjsAnnotation& annotation);
  Encoder& blas_call(const Head& head, const RocjsLibraryCall& call, bool queued,
                     const Counts& counts);

 private:
  std::byte* extend(size_t count);
  template <class T>
  void put(const T& value);
  void put_text(std::string_view text);
  void put_argument(const RocjsApiParameter& parameter, const void* arguments, bool succeeded);
  void put_counts(const Counts& counts);
  void put_work(Signature signature, const RocjsLibraryCall& call);
  Encoder& hip_signature(uint16_t function);
  void begin(uint8_t type, const Head& head, uint8_t flags = 0);
  Encoder& end();

  std::vector<std::byte> memory_;
  size_t used_ = 0;
  size_t record_start_ = 0;
};

}  // namespace rocjs::tracer
