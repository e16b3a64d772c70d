// Who wants to hear of what. Each subscriber has a slot, and each operation a bit for every slot.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

namespace rocjs::tracer {

// In the order of src/records.ts's `domains`.
enum Domain : uint8_t { kHipApi, kHipOps, kRoctx, kBlas };
constexpr std::array kAllDomains{kHipApi, kHipOps, kRoctx, kBlas};
constexpr int kDomains = kAllDomains.size();

// A domain has at most this many operations.
constexpr int kOperations = 2048;
constexpr int kEveryOperation = -1;

enum Slot : uint8_t { kCallbackSlot, kListenerSlot, kFileSlot, kFirstPoolSlot };
constexpr int kSlots = 64;

// A set of slots.
using Audience = uint64_t;

constexpr Audience bit(int slot) { return Audience{1} << slot; }

// Those that keep records, and do not get called.
constexpr Audience kRecorders = ~(bit(kCallbackSlot) | bit(kListenerSlot));

inline std::array<std::array<std::atomic<Audience>, kOperations>, kDomains> subscriber_table;
inline std::atomic<Audience> running{~Audience{0}};

// Those that have subscribed, whether or not they are stopped.
inline Audience subscribers(Domain domain, uint32_t operation) {
  return subscriber_table[domain][operation % kOperations].load(std::memory_order_acquire);
}

void subscribe(int slot, Domain domain, int operation, bool on);
void unsubscribe_all(int slot);

// Stops or starts all the slots that are pausable, which at first is all of them.
void set_running(bool on);
void set_pausable(int slot, bool pausable);
// Stops or starts one slot.
void set_running(int slot, bool on);

// Sets or clears the observer of each library that is loaded, as the subscriptions need.
void connect_libraries();
// Keeps the runtime's observer in place, whatever the subscriptions become. Calls nest.
void hold_runtime_observer(bool hold);

}  // namespace rocjs::tracer
