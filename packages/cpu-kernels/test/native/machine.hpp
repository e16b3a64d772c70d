// The ISAs that can run here, and contexts to run them in.
#pragma once

#include <vector>

#include "gemm/registry.hpp"
#include "harness.hpp"

namespace rocjs::cpu::test {

std::vector<Isa> runnable_isas();
u32 runnable_features(Isa isa);

inline const char* isa_name(Isa isa) {
  constexpr const char* kNames[] = {"scalar", "neon", "avx2", "avx512"};
  return kNames[static_cast<int>(isa)];
}

// Caches so small that a matrix of a few tiles has several blocks each way.
inline constexpr Caches kTinyCaches{.l1 = 1024, .l2 = 4096, .l3 = 2048};

enum class Schedule : std::uint8_t {
  kConcurrent,  // on std::threads
  kInOrder,     // one task after another, as a busy pool may
  kReversed,    // last task first: the extreme of threads that stall as soon as they start
};

Context make_context(Isa isa, Caches caches = {}, int threads = 1,
                     Schedule schedule = Schedule::kConcurrent);

// Adds a test for each runnable GEMM kernel. body(T{}, kernel) is given the kernel's element type.
template <class Body>
void add_kernel_tests(const std::string& name, Body body) {
  for (const Isa isa : runnable_isas()) {
    for (const Kernel& kernel : gemm_kernels(isa)) {
      // Kernels for narrow inputs are tested through gemm_ex.
      if (kernel.type > Type::kCf64) continue;
      add_test(text(name, '/', kernel_name(kernel)), [body, &kernel] {
        switch (kernel.type) {
          case Type::kF32:
            return body(f32{}, kernel);
          case Type::kF64:
            return body(f64{}, kernel);
          case Type::kCf32:
            return body(cf32{}, kernel);
          default:
            return body(cf64{}, kernel);
        }
      });
    }
  }
}

// Adds a test for each runnable ISA and each of the four standard types: body(T{}, isa).
template <class Body>
void add_type_tests(const std::string& name, Body body) {
  for (const Isa isa : runnable_isas()) {
    const auto add = [&](auto zero, const char* type) {
      add_test(text(name, '/', type, '_', isa_name(isa)), [=] { body(zero, isa); });
    };
    add(f32{}, "f32");
    add(f64{}, "f64");
    add(cf32{}, "cf32");
    add(cf64{}, "cf64");
  }
}

}  // namespace rocjs::cpu::test

// KERNEL_TEST("group/what must hold") { ... } does the same for a body that sees `T` and `kernel`.
#define KERNEL_TEST(name) KERNEL_TEST_AT(name, __LINE__)
#define KERNEL_TEST_AT(name, line) KERNEL_TEST_NUMBERED(name, line)
#define KERNEL_TEST_NUMBERED(name, line)                                                      \
  template <class T>                                                                          \
  void test_##line(const Kernel& kernel);                                                     \
  const Suite suite_##line([] {                                                               \
    add_kernel_tests(name, []<class T>(T, const Kernel& kernel) { test_##line<T>(kernel); }); \
  });                                                                                         \
  template <class T>                                                                          \
  void test_##line(const Kernel& kernel)
