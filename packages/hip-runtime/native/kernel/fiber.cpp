#include "kernel/fiber.hpp"

#include <atomic>
#include <cstdint>

#include "device/os.hpp"

// A new fiber "returns" here, with a function and its argument in two preserved registers.
extern "C" void rocjs_enter_fiber();

#if defined(__x86_64__)
asm(R"(
  .pushsection .text
  .p2align 4
  .globl rocjs_switch_stack, rocjs_enter_fiber
  .hidden rocjs_switch_stack, rocjs_enter_fiber
  .type rocjs_switch_stack, @function
rocjs_switch_stack:
  push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
  ret
  .size rocjs_switch_stack, . - rocjs_switch_stack

  .type rocjs_enter_fiber, @function
rocjs_enter_fiber:
  .cfi_startproc
  .cfi_undefined rip
  mov %r15, %rdi
  call *%r14
  ud2
  .cfi_endproc
  .size rocjs_enter_fiber, . - rocjs_enter_fiber
  .popsection
)");
#elif defined(__aarch64__)
asm(R"(
  .pushsection .text
  .p2align 4
  .globl rocjs_switch_stack, rocjs_enter_fiber
  .hidden rocjs_switch_stack, rocjs_enter_fiber
  .type rocjs_switch_stack, %function
rocjs_switch_stack:
  stp x19, x20, [sp, -160]!
  stp x21, x22, [sp, 16]
  stp x23, x24, [sp, 32]
  stp x25, x26, [sp, 48]
  stp x27, x28, [sp, 64]
  stp d8, d9, [sp, 80]
  stp d10, d11, [sp, 96]
  stp d12, d13, [sp, 112]
  stp d14, d15, [sp, 128]
  stp x29, x30, [sp, 144]
  mov x9, sp
  str x9, [x0]
  mov sp, x1
  ldp x29, x30, [sp, 144]
  ldp d14, d15, [sp, 128]
  ldp d12, d13, [sp, 112]
  ldp d10, d11, [sp, 96]
  ldp d8, d9, [sp, 80]
  ldp x27, x28, [sp, 64]
  ldp x25, x26, [sp, 48]
  ldp x23, x24, [sp, 32]
  ldp x21, x22, [sp, 16]
  ldp x19, x20, [sp], 160
  ret
  .size rocjs_switch_stack, . - rocjs_switch_stack

  .type rocjs_enter_fiber, %function
rocjs_enter_fiber:
  .cfi_startproc
  .cfi_undefined x30
  mov x0, x19
  blr x20
  brk 0
  .cfi_endproc
  .size rocjs_enter_fiber, . - rocjs_enter_fiber
  .popsection
)");
#else
#error "fibers are written for x86-64 and arm64"
#endif

namespace rocjs::kernel {
namespace {

// What rocjs_switch_stack pops, lowest address first.
struct FirstFrame {
  Fiber* argument;
  void (*function)(Fiber*);
#if defined(__x86_64__)
  uint64_t other_registers[4];
#else
  uint64_t other_registers[17];
#endif
  void (*return_address)();
};

// A guard page costs two of the 65,530 mappings that Linux allows a process by default. Stacks
// beyond this many go without.
constexpr int kMaxGuardedStacks = 16384;
std::atomic<int> guarded_stacks{0};

// If all stacks began at the same offset in a page, their hot lines would share a few cache sets.
size_t next_stagger() {
  constexpr size_t kStep = size_t{3} * 64;
  constexpr size_t kPage = 4096;
  static std::atomic<size_t> stagger{0};
  return stagger.fetch_add(kStep, std::memory_order_relaxed) % kPage;
}

}  // namespace

std::unique_ptr<Fiber> Fiber::create(size_t stack_bytes, Entry entry, void* data) {
  auto fiber = std::make_unique<Fiber>();
  const bool guarded = guarded_stacks.load(std::memory_order_relaxed) < kMaxGuardedStacks;
  auto* bottom = static_cast<std::byte*>(os::map_stack(stack_bytes, guarded));
  if (bottom == nullptr) return nullptr;
  if (guarded) ++guarded_stacks;
  auto* frame = reinterpret_cast<FirstFrame*>(bottom + stack_bytes - 16 - next_stagger()) - 1;
  *frame = {fiber.get(), start, {}, rocjs_enter_fiber};
  fiber->stack_pointer_ = frame;
  fiber->entry_ = entry;
  fiber->data_ = data;
  fiber->bottom_ = bottom;
  fiber->bytes_ = stack_bytes;
  fiber->guarded_ = guarded;
  return fiber;
}

Fiber::~Fiber() {
  if (entry_ == nullptr) return;
  // Frames that never returned have left their red zones behind.
  if (sanitized()) __asan_unpoison_memory_region(bottom_, bytes_);
  os::unmap_stack(const_cast<void*>(bottom_), bytes_);
  if (guarded_) --guarded_stacks;
}

void Fiber::start(Fiber* self) {
  if (sanitized()) self->announce_arrival(nullptr);
  self->entry_(self->data_);
}

void Fiber::switch_announced(Fiber& next) {
  void* fake_stack = nullptr;
  next.previous_ = this;
  __sanitizer_start_switch_fiber(&fake_stack, next.bottom_, next.bytes_);
  rocjs_switch_stack(&stack_pointer_, next.stack_pointer_);
  announce_arrival(fake_stack);
}

// This is also how the bounds of the OS thread's own stack come to be known.
void Fiber::announce_arrival(void* fake_stack) {
  __sanitizer_finish_switch_fiber(fake_stack, &previous_->bottom_, &previous_->bytes_);
}

}  // namespace rocjs::kernel
