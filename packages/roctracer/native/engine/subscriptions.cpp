#include "engine/subscriptions.hpp"

#include <algorithm>
#include <mutex>

#include "engine/libraries.hpp"
#include "engine/observers.hpp"

namespace rocjs::tracer {
namespace {

std::mutex subscription_mutex;
Audience pausable_slots = ~Audience{0};
bool stopped = false;

bool has_subscribers(Domain domain) {
  return std::ranges::any_of(subscriber_table[domain], [](const auto& each) { return each != 0; });
}

}  // namespace

void connect_libraries() {
  // Before the lock: a library that is loading holds the loader's lock, and comes here.
  const RocjsHooks* runtime = runtime_hooks();
  RocjsAnnotations* roctx = roctx_hooks();
  const std::lock_guard lock(subscription_mutex);
  if (runtime != nullptr) {
    const bool wanted = std::ranges::any_of(std::array{kHipApi, kHipOps, kBlas}, has_subscribers);
    __atomic_store_n(runtime->observer, wanted ? &kRuntimeObserver : nullptr, __ATOMIC_RELEASE);
  }
  if (roctx != nullptr) {
    const auto observer = has_subscribers(kRoctx) ? observe_annotation : nullptr;
    __atomic_store_n(&roctx->observer, observer, __ATOMIC_RELEASE);
  }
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
  on ? running |= pausable_slots : running &= ~pausable_slots;
}

void set_pausable(int slot, bool pausable) {
  const std::lock_guard lock(subscription_mutex);
  pausable ? pausable_slots |= bit(slot) : pausable_slots &= ~bit(slot);
  set_running(slot, !pausable || !stopped);
}

}  // namespace rocjs::tracer
