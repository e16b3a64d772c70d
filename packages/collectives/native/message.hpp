// All that one rank ever asks of another. Messages from one rank to another take effect in order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "arithmetic.hpp"

namespace rocjs::collectives {

enum class Kind : std::uint8_t {
  kPut,   // write the payload to `place`, then make the update; with a tag, reply with the old word
  kGet,   // reply with `value` bytes from `place`
  kMail,  // keep the payload, labelled `value`, until it is taken by its source and tag
  kReply,   // as mail
  kIdle,    // the source can only wait: `value` is its balance, `tag` the ranks it knows have left
  kLeft,    // the source has ended, and will send nothing more
  kFailed,  // the payload says why the job cannot go on
};

// A place in the symmetric heap. Segment 0 is nowhere.
struct Place {
  std::int64_t segment = 0;
  std::size_t offset = 0;
};

struct Update {
  Place word;
  Type type = Type::kI32;
  Op op = Op::kSum;
  std::uint64_t operand = 0;
  std::uint64_t expected = 0;
};

struct Message {
  Kind kind = Kind::kMail;
  int source = 0;
  std::int64_t tag = 0;
  std::uint64_t value = 0;
  std::size_t bytes = 0;  // of the payload
  Place place{};
  Update update{};
};

// Bytes, and a share in whatever holds them.
using Memory = std::shared_ptr<std::byte>;

// Uninitialised memory.
inline Memory heap_memory(std::size_t bytes) {
  return {new std::byte[bytes], std::default_delete<std::byte[]>()};
}

struct Parcel {
  Message message;
  Memory payload;
};

}  // namespace rocjs::collectives
