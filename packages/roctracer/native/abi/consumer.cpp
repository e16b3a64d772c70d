#include "abi/consumer.hpp"

#include <algorithm>

#include "abi/failure.hpp"
#include "engine/guarded.hpp"
#include "engine/thread.hpp"

namespace rocjs::tracer {
namespace {

// Entries are several times the size of their block.
constexpr size_t kLargestDecodedBlock = size_t{1} << 20;

}  // namespace

std::shared_ptr<Consumer> Consumer::open(size_t buffer_bytes, bool pausable, Deliver deliver) {
  auto consumer = std::make_shared<Consumer>(std::move(deliver));
  // A traced thread does not wait for another's delivery, which may be waiting for it.
  const auto wake = [weak = std::weak_ptr(consumer)] {
    if (const auto self = weak.lock()) self->drain(false);
  };
  consumer->pool_ = Pool::open(std::min(buffer_bytes, kLargestDecodedBlock), pausable, wake);
  if (!consumer->pool_) throw Failure{kGeneralFailure, "too many pools are open"};
  return consumer;
}

void Consumer::drain(bool wait) {
  std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock && wait) lock.lock();
  if (!lock || delivering_) return;
  delivering_ = true;
  const Muted muted;
  for (Pool::FullBlock block; (block = pool_->take()).bytes;) {
    guarded([&] { deliver_(decode({block.bytes.get(), block.size})); });
  }
  delivering_ = false;
}

void Consumer::flush() {
  pool_->flush();
  drain(true);
}

void Consumer::close() {
  pool_->close();
  drain(true);
}

}  // namespace rocjs::tracer
