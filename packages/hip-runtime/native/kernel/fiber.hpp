// Fibers: stacks that one OS thread takes turns on.
#pragma once

#include <cstddef>
#include <memory>

#include "kernel/sanitizer.hpp"

// Pushes the registers that a call preserves, leaves the stack pointer in `save`, and pops them
// from `load`.
extern "C" void rocjs_switch_stack(void** save, void* load);

namespace rocjs::kernel {

class Fiber {
 public:
  // Must not return.
  using Entry = void (*)(void* data);

  // Stands for the OS thread's own stack.
  Fiber() = default;
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  ~Fiber();

  // A fiber that calls entry(data) when first switched to. Null if there is no memory for it.
  static std::unique_ptr<Fiber> create(size_t stack_bytes, Entry entry, void* data);

  // Suspends this fiber, which is the running one, until another switches back to it.
  void switch_to(Fiber& next) {
    if (sanitized()) [[unlikely]] {
      switch_announced(next);
    } else {
      rocjs_switch_stack(&stack_pointer_, next.stack_pointer_);
    }
  }

 private:
  static void start(Fiber* self);
  void switch_announced(Fiber& next);
  void announce_arrival(void* fake_stack);

  void* stack_pointer_ = nullptr;
  Entry entry_ = nullptr;
  void* data_ = nullptr;
  const void* bottom_ = nullptr;
  size_t bytes_ = 0;
  bool guarded_ = false;
  Fiber* previous_ = nullptr;  // under the sanitizer, the fiber that switched to this one
};

}  // namespace rocjs::kernel
