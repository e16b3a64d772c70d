// A barrier between OS threads.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>

namespace rocjs::kernel {

// Unlike std::barrier, it is as good as new once all its members have left.
class Rendezvous {
 public:
  explicit Rendezvous(uint64_t members) : members_(members) {}

  // Returns when every member has either come here or left.
  void meet() {
    std::unique_lock lock(mutex_);
    const uint64_t meeting = meetings_;
    ++arrived_;
    settle();
    changed_.wait(lock, [&] { return meetings_ != meeting; });
  }

  void leave() {
    const std::lock_guard lock(mutex_);
    ++left_;
    settle();
  }

 private:
  void settle() {
    if (arrived_ + left_ < members_) return;
    if (arrived_ == 0) left_ = 0;
    arrived_ = 0;
    ++meetings_;
    changed_.notify_all();
  }

  const uint64_t members_;
  uint64_t arrived_ = 0;
  uint64_t left_ = 0;
  uint64_t meetings_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
};

}  // namespace rocjs::kernel
