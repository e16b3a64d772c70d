// A pool whose blocks go to a C++ function, one at a time.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <span>

#include "abi/decoder.hpp"
#include "engine/pool.hpp"

namespace rocjs::tracer {

class Consumer {
 public:
  using Deliver = std::function<void(std::span<const Entry>)>;

  // Throws a Failure if too many pools are open.
  static std::shared_ptr<Consumer> open(size_t buffer_bytes, bool pausable, Deliver deliver);

  explicit Consumer(Deliver deliver) : deliver_(std::move(deliver)) {}

  [[nodiscard]] Pool& pool() { return *pool_; }

  // Each delivers all that is complete. From inside a delivery, that is left to the one under way.
  void flush();
  void close();

 private:
  void drain(bool wait);

  const Deliver deliver_;
  std::shared_ptr<Pool> pool_;
  std::recursive_mutex mutex_;
  bool delivering_ = false;
};

}  // namespace rocjs::tracer
