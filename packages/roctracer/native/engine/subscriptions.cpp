#include "engine/subscriptions.hpp"

#include <mutex>

#include "engine/libraries.hpp"
#include "engine/observers.hpp"

namespace rocjs::tracer {
namespace {

std::mutex subscription_mutex;
Audience pausable_slots = ~Audience{0};
bool stopped = false;
int holds = 0;
// Those that have subscribed to anything of the runtime's.
Audience runtime_subscribers = 0;
const RocjsHooks* connected_runtime = nullptr;

Audience subscribers_of(Domain domain) {
  Audience all = 0;
  for (const auto& each : subscriber_table[domain]) all |= each.load(std::memory_order_relaxed);
  return all;
}

// A call keeps the observer that it began with, so one that is stopped can come out. Not so one
// that counts: work under way needs it for each task that it shares.
void update_runtime_observer() {
  if (connected_runtime == nullptr) return;
  const bool wanted = holds > 0 || (runtime_subscribers & running) != 0 ||
                      wanted_counters(runtime_subscribers) != 0;
  __atomic_store_n(connected_runtime->observer, wanted ? &kRuntimeObserver : nullptr,
                   __ATOMIC_RELEASE);
}

void change_running(Audience slots, bool on) {
  on ? running |= slots : running &= ~slots;
  update_runtime_observer();
}

}  // namespace

void connect_libraries() {
  // Before the lock: a library that is loading holds the loader's lock, and comes here.
  const RocjsHooks* runtime = runtime_hooks();
  RocjsAnnotations* roctx = roctx_hooks();
  const std::lock_guard lock(subscription_mutex);
  if (runtime != nullptr) connected_runtime = runtime;
  runtime_subscribers = subscribers_of(kHipApi) | subscribers_of(kHipOps) | subscribers_of(kBlas);
  update_runtime_observer();
  if (roctx != nullptr) {
    const auto observer = subscribers_of(kRoctx) != 0 ? observe_annotation : nullptr;
    __atomic_store_n(&roctx->observer, observer, __ATOMIC_RELEASE);
  }
}

void hold_runtime_observer(bool hold) {
  const std::lock_guard lock(subscription_mutex);
  holds += hold ? 1 : -1;
  update_runtime_observer();
}

void subscribe(int slot, Domain domain, int operation, bool on) {
  const bool every = operation == kEveryOperation;
  for (int i = every ? 0 : operation; i <= (every ? kOperations - 1 : operation); ++i) {
    std::atomic<Audience>& audience = subscriber_table[domain][i];
    on ? audience |= bit(slot) : audience &= ~bit(slot);
  }
  connect_libraries();
}

void unsubscribe_all(int slot) {
  for (const Domain domain : kAllDomains) {
    subscribe(slot, domain, kEveryOperation, false);
  }
}

void set_running(bool on) {
  const std::lock_guard lock(subscription_mutex);
  stopped = !on;
  change_running(pausable_slots, on);
}

void set_running(int slot, bool on) {
  const std::lock_guard lock(subscription_mutex);
  change_running(bit(slot), on);
}

void set_pausable(int slot, bool pausable) {
  const std::lock_guard lock(subscription_mutex);
  pausable ? pausable_slots |= bit(slot) : pausable_slots &= ~bit(slot);
  change_running(bit(slot), !pausable || !stopped);
}

}  // namespace rocjs::tracer
