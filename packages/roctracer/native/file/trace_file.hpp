// A process's trace file. Its blocks are mapped, so a record is in the file as soon as it is
// written, however the process then ends: no signal handler and no exit hook is needed.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <string>

#include "engine/sink.hpp"

namespace rocjs::tracer {

class TraceFile final : public Sink {
 public:
  // The file is made for the first record. Times are in nanoseconds; an interval of 0 is never.
  TraceFile(std::string directory, uint64_t start_time, uint64_t flush_interval)
      : directory_(std::move(directory)),
        start_time_(start_time),
        flush_interval_(flush_interval) {}

  Block open_block(size_t least, size_t previous, uint32_t thread_id) override;
  void close_block(Block block, size_t used) override;
  void count_dropped() override;

 private:
  struct Header;

  bool create();
  bool prepare(uint64_t until);
  [[noreturn]] void keep_ahead();
  Block grow(size_t size);
  void report_failure();

  const std::string directory_;
  const uint64_t start_time_;
  const uint64_t flush_interval_;

  std::mutex mutex_;
  int file_ = -1;
  uint64_t end_ = 0;
  Header* header_ = nullptr;
  bool failed_ = false;
  bool helped_ = false;  // by a thread in `keep_ahead`
  std::condition_variable grown_;

  std::mutex preparing_;
  std::atomic<uint64_t> prepared_{0};  // the file's length
};

}  // namespace rocjs::tracer
