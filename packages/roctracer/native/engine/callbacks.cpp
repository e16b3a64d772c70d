#include "engine/callbacks.hpp"

#include <mutex>

#include "engine/guarded.hpp"
#include "engine/thread.hpp"

namespace rocjs::tracer {
namespace {

std::mutex callback_mutex;
std::array<std::array<Callback, kOperations>, kDomains> callbacks;

std::mutex listener_mutex;
// How many threads listen to some of each domain.
std::array<int, kDomains> listeners;

}  // namespace

void set_callback(Domain domain, int operation, Callback callback) {
  {
    const std::lock_guard lock(callback_mutex);
    if (operation == kEveryOperation) {
      callbacks[domain].fill(callback);
    } else {
      callbacks[domain][operation] = callback;
    }
  }
  subscribe(kCallbackSlot, domain, operation, callback.function != nullptr);
}

void call_back(Domain domain, uint32_t operation, const void* data) {
  std::unique_lock lock(callback_mutex);
  const Callback callback = callbacks[domain][operation];
  lock.unlock();
  if (callback.function == nullptr) return;
  const Muted muted;
  guarded([&] { callback.function(kPublicDomains[domain], operation, data, callback.argument); });
}

void listen(Domain domain, int operation, bool on) {
  auto& wanted = Thread::own().listener->wanted[domain];
  const bool before = wanted.any();
  if (operation != kEveryOperation) {
    wanted[operation] = on;
  } else {
    on ? wanted.set() : wanted.reset();
  }
  if (wanted.any() == before) return;
  const std::lock_guard lock(listener_mutex);
  listeners[domain] += on ? 1 : -1;
  subscribe(kListenerSlot, domain, kEveryOperation, listeners[domain] > 0);
}

}  // namespace rocjs::tracer
