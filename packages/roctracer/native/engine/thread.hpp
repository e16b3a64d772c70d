// All that the tracer keeps for a thread.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/callbacks.hpp"
#include "engine/encoder.hpp"
#include "engine/sink.hpp"
#include "engine/thread_counters.hpp"

namespace rocjs::tracer {

struct Call;

class Thread {
 public:
  static Thread& own() { return current_ != nullptr ? *current_ : create(); }

  // Closes every thread's block for a sink. With `forget`, the slot can then serve another sink.
  static void close_all_blocks(int slot, bool forget);

  // In the child of a fork, whose threads are gone and whose blocks are the parent's.
  static void abandon_all();

  // Gives a record to sinks, after its signature to those that lack it.
  void record(Audience audience, Bytes record, Signature signature);

  const uint32_t id;
  // While it is not 0 the thread is in a tool's callback, and nothing that it does is traced.
  int muted = 0;
  int in_script = 0;       // likewise, for JavaScript's callbacks alone
  Call* call = nullptr;    // the innermost that is under way
  Tally* tally = nullptr;  // likewise
  std::unique_ptr<Listener> listener;
  std::vector<uint64_t> external_ids;
  std::vector<Audience> pushed;  // by depth, who was told of each range
  Encoder encoder;
  ThreadCounters counters;
  BlasNumbers blas_numbers;

 private:
  struct Lane {
    explicit Lane(Sink* sink) : sink(sink) {}
    void close();

    Sink* sink;
    Block block;
    size_t used = 0;
    SignatureSet described;
  };
  using Sinks = std::vector<std::shared_ptr<Sink>>;

  Thread();
  static Thread& create();
  static void destroy(void* thread);
  bool append(Lane& lane, Bytes record, Sinks& to_wake) const;

  static inline thread_local constinit Thread* current_ = nullptr;

  std::mutex mutex_;  // Others take it only to flush.
  std::array<std::unique_ptr<Lane>, kSlots> lanes_;
};

// Mutes the thread for as long as it lasts.
class Muted {
 public:
  Muted() { ++Thread::own().muted; }
  Muted(const Muted&) = delete;
  Muted& operator=(const Muted&) = delete;
  ~Muted() { --Thread::own().muted; }
};

}  // namespace rocjs::tracer
