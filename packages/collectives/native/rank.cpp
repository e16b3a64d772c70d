#include "rank.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "os.hpp"

namespace rocjs::collectives {
namespace {

// Whether a message can end a wait that its receiver reported as idle.
bool is_counted(Kind kind) { return kind == Kind::kPut || kind == Kind::kMail; }

// An odd number that is unrelated to any other channel's.
std::uint64_t channel_weight(int from, int to) {
  std::uint64_t x = (static_cast<std::uint64_t>(from + 1) << 32) + static_cast<std::uint64_t>(to);
  for (int round = 0; round < 3; ++round) x = (x ^ (x >> 29)) * 0x9e3779b97f4a7c15U;
  return x | 1;
}

}  // namespace

Memory Rank::allocate(std::int64_t segment, std::size_t bytes) {
  Memory memory = os::map_zeros(bytes);
  if (!memory) throw std::runtime_error("out of memory");
  const std::lock_guard lock(mutex_);
  segments_[segment] = {memory, bytes};
  return memory;
}

void Rank::release(std::int64_t segment) {
  const std::lock_guard lock(mutex_);
  segments_.erase(segment);
}

Memory Rank::locate(Place place, std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  const auto found = segments_.find(place.segment);
  if (found == segments_.end() || place.offset > found->second.bytes ||
      bytes > found->second.bytes - place.offset) {
    throw std::out_of_range("rank " + std::to_string(index_) + " has no such symmetric memory");
  }
  const Memory& memory = found->second.memory;
  return {memory, memory.get() + place.offset};
}

Memory Rank::room_for(const Message& message) {
  if (message.bytes == 0) return nullptr;
  if (message.kind == Kind::kPut) return locate(message.place, message.bytes);
  return heap_memory(message.bytes);
}

std::optional<Parcel> Rank::deliver(const Parcel& parcel) {
  const Message& message = parcel.message;
  const auto answer = [&](Memory payload, std::size_t bytes) {
    return Parcel{{.kind = Kind::kReply, .source = index_, .tag = message.tag, .bytes = bytes},
                  std::move(payload)};
  };
  if (message.kind == Kind::kGet)
    return answer(locate(message.place, message.value), message.value);

  std::optional<Parcel> reply;
  if (const Update& update = message.update; update.word.segment != 0) {
    const std::size_t bytes = reducer(update.type, Op::kSum).element_bytes;
    const std::uint64_t old = update_atomically(locate(update.word, bytes).get(), update.type,
                                                update.op, update.operand, update.expected);
    if (message.tag != 0) {
      reply = answer(heap_memory(bytes), bytes);
      std::memcpy(reply->payload.get(), &old, bytes);
    }
  }

  const std::lock_guard lock(mutex_);
  Peer& peer = peers_.at(message.source);
  if (message.kind == Kind::kIdle) {
    peer.idle = {message.value, message.tag};
    return reply;
  }
  if (message.kind == Kind::kMail || message.kind == Kind::kReply) {
    mail_[{message.source, message.tag}].push_back(parcel);
  } else if (message.kind == Kind::kLeft && !peer.left) {
    peer.left = true;
    ++left_;
  } else if (message.kind == Kind::kFailed && failure_.empty()) {
    failure_.assign(reinterpret_cast<const char*>(parcel.payload.get()), message.bytes);
  }
  if (is_counted(message.kind)) peer.balance -= channel_weight(message.source, index_);
  ++rings_;
  if (armed_ && listener_) listener_();
  armed_ = false;
  return reply;
}

void Rank::count_sent(int peer, Kind kind) {
  if (!is_counted(kind)) return;
  const std::lock_guard lock(mutex_);
  peers_.at(peer).balance += channel_weight(index_, peer);
}

std::optional<Parcel> Rank::mail(int source, std::int64_t tag, bool remove) {
  const std::lock_guard lock(mutex_);
  const auto found = mail_.find({source, tag});
  if (found == mail_.end()) return std::nullopt;
  Parcel oldest = found->second.front();
  if (remove) found->second.pop_front();
  if (found->second.empty()) mail_.erase(found);
  return oldest;
}

bool Rank::arm(std::uint64_t seen) {
  const std::lock_guard lock(mutex_);
  if (rings_ != seen) return false;
  armed_ = true;
  return true;
}

void Rank::listen(std::function<void()> listener) {
  const std::lock_guard lock(mutex_);
  listener_ = std::move(listener);
}

bool Rank::has_left(int peer) {
  const std::lock_guard lock(mutex_);
  return peers_.at(peer).left;
}

bool Rank::others_have_left() {
  const std::lock_guard lock(mutex_);
  return left_ - (peers_[index_].left ? 1 : 0) == size() - 1;
}

std::string Rank::failure() {
  const std::lock_guard lock(mutex_);
  return failure_;
}

Rank::Standstill Rank::stand_still(std::uint64_t seen) {
  const std::lock_guard lock(mutex_);
  Standstill result;
  if (rings_ != seen) return result;
  Idle own{0, left_};
  for (const Peer& peer : peers_) own.balance += peer.left ? 0 : peer.balance;
  if (peers_[index_].idle != own) {
    peers_[index_].idle = own;
    result.news = {.kind = Kind::kIdle, .source = index_, .tag = left_, .value = own.balance};
  }
  // A report may be old. But its rank only woke because of a message, which the sender's report
  // counts and this one does not.
  std::uint64_t total = 0;
  for (const Peer& peer : peers_) {
    if (peer.left) continue;
    if (!peer.idle || peer.idle->known_left != left_) return result;
    total += peer.idle->balance;
  }
  result.deadlock = total == 0;
  return result;
}

}  // namespace rocjs::collectives
