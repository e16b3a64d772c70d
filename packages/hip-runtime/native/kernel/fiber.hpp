// Fibers: stacks that one OS thread takes turns on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "kernel/sanitizer.hpp"

// Each saves the stack pointer and the registers that a call preserves, and loads others.
extern "C" [[gnu::visibility("hidden")]] void rocjs_switch_and_return(uintptr_t* save,
                                                                      const uintptr_t* load);
extern "C" [[gnu::visibility("hidden")]] void rocjs_switch_and_jump(uintptr_t* save,
                                                                    const uintptr_t* load);

namespace rocjs::kernel {

class alignas(64) Fiber {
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

  // Whether the next fiber is likely to have stopped where this one does. A processor predicts that
  // a return goes back to the last call, and that a jump goes where it went the last time.
  enum class Place { kSame, kOther };

  // Suspends this fiber, which is the running one, until another switches back to it.
  void switch_to(Fiber& next, Place place = Place::kSame) {
    if (sanitized()) [[unlikely]] {
      switch_announced(next);
    } else if (place == Place::kSame) {
      rocjs_switch_and_return(registers_.data(), next.registers_.data());
    } else {
      rocjs_switch_and_jump(registers_.data(), next.registers_.data());
    }
  }

 private:
  static void start(Fiber* self);
  void switch_announced(Fiber& next);
  void announce_arrival(void* fake_stack);

#if defined(__x86_64__)
  std::array<uintptr_t, 7> registers_{};
#else
  std::array<uintptr_t, 21> registers_{};
#endif
  Entry entry_ = nullptr;
  void* data_ = nullptr;
  const void* bottom_ = nullptr;
  size_t bytes_ = 0;
  bool guarded_ = false;
  Fiber* previous_ = nullptr;  // under the sanitizer, the fiber that switched to this one
};

}  // namespace rocjs::kernel
