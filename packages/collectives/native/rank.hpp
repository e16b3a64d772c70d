// What a rank keeps for the others to act on: its part of the symmetric heap, its mail, and what it
// has heard of them. Any thread may use it.
#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "message.hpp"

namespace rocjs::collectives {

class Rank {
 public:
  Rank(int index, int size) : index_(index), peers_(size) {}

  [[nodiscard]] int index() const { return index_; }
  [[nodiscard]] int size() const { return static_cast<int>(peers_.size()); }

  // Adds a segment of zeros to the heap.
  Memory allocate(std::int64_t segment, std::size_t bytes);
  void release(std::int64_t segment);

  // A message arrives in two steps: its payload is written to `room_for`, and it is delivered.
  Memory room_for(const Message& message);
  // Returns the reply, if the message asks for one.
  std::optional<Parcel> deliver(const Parcel& parcel);
  // To be called before a message leaves.
  void count_sent(int peer, Kind kind);

  // The oldest mail with that source and tag.
  std::optional<Parcel> mail(int source, std::int64_t tag, bool remove);

  // How many deliveries there have been. A waiter looks again when that changes.
  [[nodiscard]] std::uint64_t rings() const { return rings_.load(); }
  // Asks for one call of the listener at the next delivery, unless there has been one since `seen`.
  bool arm(std::uint64_t seen);
  [[nodiscard]] bool is_armed() const { return armed_; }
  void listen(std::function<void()> listener);

  bool has_left(int peer);
  bool others_have_left();
  // The first reason that the job failed, or nothing.
  std::string failure();

  struct Standstill {
    std::optional<Message> news;  // for the other ranks
    bool deadlock = false;
  };
  // Records that this rank, which last looked at `seen` rings, has nothing to do but wait. It is a
  // deadlock if every rank has said so or has left, and no message is under way.
  Standstill stand_still(std::uint64_t seen);

 private:
  struct Segment {
    Memory memory;
    std::size_t bytes;
  };
  struct Idle {
    std::uint64_t balance;
    std::int64_t known_left;
    bool operator==(const Idle&) const = default;
  };
  struct Peer {
    // Messages sent to it less those received from it, each weighted by a hash of its channel. The
    // sum over all ranks is 0 when every channel is empty.
    std::uint64_t balance = 0;
    std::optional<Idle> idle;
    bool left = false;
  };

  Memory locate(Place place, std::size_t bytes);

  const int index_;
  std::mutex mutex_;
  std::map<std::int64_t, Segment> segments_;
  std::map<std::pair<int, std::int64_t>, std::deque<Parcel>> mail_;
  std::vector<Peer> peers_;
  std::int64_t left_ = 0;
  std::string failure_;
  std::atomic<std::uint64_t> rings_ = 0;
  std::function<void()> listener_;
  std::atomic<bool> armed_ = false;
};

}  // namespace rocjs::collectives
