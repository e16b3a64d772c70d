// How one rank's messages reach the others.
#pragma once

#include <memory>

#include "rank.hpp"

namespace rocjs::collectives {

// As a peer: every other rank, starting with the next.
inline constexpr int kOthers = -1;

class Transport {
 public:
  explicit Transport(std::shared_ptr<Rank> rank) : rank_(std::move(rank)) {}
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  virtual ~Transport() = default;

  [[nodiscard]] const std::shared_ptr<Rank>& rank() const { return rank_; }

  // Never waits for the peer. The payload may change on return.
  virtual void send(int peer, const Message& message, const std::byte* payload) = 0;
  // Moves messages along, where they need that.
  virtual void poll() {}
  // Says that the rank's own thread has stopped polling, and is waiting.
  virtual void expect() {}

 protected:
  template <typename Visit>
  void for_each_target(int peer, Kind kind, Visit visit) {
    const int count = peer == kOthers ? rank_->size() - 1 : 1;
    for (int i = 1; i <= count; ++i) {
      const int target = peer == kOthers ? (rank_->index() + i) % rank_->size() : peer;
      rank_->count_sent(target, kind);
      visit(target);
    }
  }

  // Does the work of a rank in this process for it.
  void hand_over(Rank& target, const Message& message, const std::byte* payload) {
    const Parcel parcel{message, target.room_for(message)};
    if (message.bytes > 0) __builtin_memmove(parcel.payload.get(), payload, message.bytes);
    if (const auto reply = target.deliver(parcel)) rank_->deliver(*reply);
  }

 private:
  std::shared_ptr<Rank> rank_;
};

}  // namespace rocjs::collectives
