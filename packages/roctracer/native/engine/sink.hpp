// Where records go. Each thread fills a block of its own for each sink.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <memory>
#include <span>

#include "engine/subscriptions.hpp"

namespace rocjs::tracer {

using Block = std::span<std::byte>;

// Any thread may call any of these.
class Sink : public std::enable_shared_from_this<Sink> {
 public:
  virtual ~Sink() = default;

  // A block of at least `least` bytes, its header written; or an empty one. `previous` is the size
  // of the thread's last block, or 0.
  virtual Block open_block(size_t least, size_t previous, uint32_t thread_id) = 0;
  virtual void close_block(Block block, size_t used) = 0;
  // Follows `close_block`, once the thread holds no lock.
  virtual void wake() {}
  // A record found no block.
  virtual void count_dropped() = 0;
};

// By slot. A thread reads these under its own lock, so a sink that has been taken out is no longer
// in use once `Thread::close_all_blocks` has returned.
inline std::array<std::atomic<Sink*>, kSlots> sinks;

}  // namespace rocjs::tracer
