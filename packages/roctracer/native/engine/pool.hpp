// A sink whose full blocks wait, in order, for a consumer in the same process.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <mutex>

#include "engine/counters.hpp"
#include "engine/sink.hpp"

namespace rocjs::tracer {

class Pool final : public Sink {
 public:
  struct FullBlock {
    std::unique_ptr<std::byte[]> bytes;  // null when there is no block
    size_t size = 0;
  };
  using Wake = std::function<void()>;

  // Null if all slots are taken. `wake` is called on whichever thread fills a block, and perhaps
  // once more just after the pool has closed.
  static std::shared_ptr<Pool> open(size_t block_bytes, bool pausable, Wake wake);

  Pool(size_t block_bytes, Wake wake);
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() override;

  [[nodiscard]] uint64_t dropped() const { return dropped_; }

  // These do nothing once the pool is closed.
  void subscribe(Domain domain, int operation, bool on);
  void set_running(bool on);
  void want_counters(CounterSet counters);

  // Makes every record that is complete ready to take.
  void flush();
  // Flushes, and gives up the slot. What is left can still be taken.
  void close();
  FullBlock take();

  Block open_block(size_t least, size_t previous, uint32_t thread_id) override;
  void close_block(Block block, size_t used) override;
  void wake() override { wake_(); }
  void count_dropped() override { ++dropped_; }

 private:
  // In memory, or else at a position in the spill file.
  struct Waiting {
    FullBlock block;
    uint64_t position = 0;
  };

  void spill(Waiting& waiting);

  const size_t block_bytes_;
  const Wake wake_;
  std::atomic<int> slot_{-1};
  std::atomic<uint64_t> dropped_{0};

  std::mutex mutex_;
  std::deque<Waiting> waiting_;
  size_t held_bytes_ = 0;
  int spill_file_ = -1;
  uint64_t spill_end_ = 0;
};

}  // namespace rocjs::tracer
