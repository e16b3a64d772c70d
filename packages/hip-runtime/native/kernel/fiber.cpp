#include "kernel/fiber.hpp"

#include <atomic>
#include <cstdint>

#include "device/os.hpp"

// A new fiber "returns" here, with a function and its argument in two preserved registers.
extern "C" void rocjs_enter_fiber();

#if defined(__x86_64__)
asm(R"(
.macro swap_registers
  mov %rsp, (%rdi);   mov (%rsi), %rsp
  mov %rbx, 8(%rdi);  mov 8(%rsi), %rbx
  mov %r12, 16(%rdi); mov 16(%rsi), %r12
  mov %r13, 24(%rdi); mov 24(%rsi), %r13
  mov %r14, 32(%rdi); mov 32(%rsi), %r14
  mov %r15, 40(%rdi); mov 40(%rsi), %r15
  mov %rbp, 48(%rdi); mov 48(%rsi), %rbp
.endm
.macro jump_back
  pop %rax; jmp *%rax
.endm
.macro call_entry
  .cfi_undefined rip; mov %rbx, %rdi; call *%r12; ud2
.endm
)");
#elif defined(__aarch64__)
asm(R"(
.macro swap_registers
  mov x9, sp
  stp x9, x19, [x0];       ldp x9, x19, [x1]
  stp x20, x21, [x0, 16];  ldp x20, x21, [x1, 16]
  stp x22, x23, [x0, 32];  ldp x22, x23, [x1, 32]
  stp x24, x25, [x0, 48];  ldp x24, x25, [x1, 48]
  stp x26, x27, [x0, 64];  ldp x26, x27, [x1, 64]
  stp x28, x29, [x0, 80];  ldp x28, x29, [x1, 80]
  stp d8, d9, [x0, 96];    ldp d8, d9, [x1, 96]
  stp d10, d11, [x0, 112]; ldp d10, d11, [x1, 112]
  stp d12, d13, [x0, 128]; ldp d12, d13, [x1, 128]
  stp d14, d15, [x0, 144]; ldp d14, d15, [x1, 144]
  str x30, [x0, 160];      ldr x30, [x1, 160]
  mov sp, x9
.endm
.macro jump_back
  ret  // Branch target identification would refuse a jump to a return address.
.endm
.macro call_entry
  .cfi_undefined x30; mov x0, x19; blr x20; brk 0
.endm
)");
#else
#error "fibers are written for x86-64 and arm64"
#endif

#define ROCJS_FUNCTION(name, code)                                                        \
  asm(".pushsection .text; .p2align 4; .globl " #name "; .hidden " #name "; .type " #name \
      ", %function\n" #name ": .cfi_startproc\n" code "\n.cfi_endproc; .size " #name      \
      ", . - " #name "; .popsection")

ROCJS_FUNCTION(rocjs_switch_and_return, "swap_registers; ret");
ROCJS_FUNCTION(rocjs_switch_and_jump, "swap_registers; jump_back");
ROCJS_FUNCTION(rocjs_enter_fiber, "call_entry");

namespace rocjs::kernel {
namespace {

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
  auto* top = reinterpret_cast<uintptr_t*>(bottom + stack_bytes - 16 - next_stagger());
#if defined(__x86_64__)
  uintptr_t& return_address = *--top;
#else
  uintptr_t& return_address = fiber->registers_.back();
#endif
  return_address = reinterpret_cast<uintptr_t>(rocjs_enter_fiber);
  fiber->registers_[0] = reinterpret_cast<uintptr_t>(top);
  fiber->registers_[1] = reinterpret_cast<uintptr_t>(fiber.get());
  fiber->registers_[2] = reinterpret_cast<uintptr_t>(start);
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
  rocjs_switch_and_return(registers_.data(), next.registers_.data());
  announce_arrival(fake_stack);
}

// This is also how the bounds of the OS thread's own stack come to be known.
void Fiber::announce_arrival(void* fake_stack) {
  __sanitizer_finish_switch_fiber(fake_stack, &previous_->bottom_, &previous_->bytes_);
}

}  // namespace rocjs::kernel
