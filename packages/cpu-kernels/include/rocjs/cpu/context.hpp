// What a kernel knows of the machine. The caller supplies it: this library detects nothing and
// owns no threads.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

enum class Isa : std::uint8_t { kScalar, kNeon, kAvx2, kAvx512 };

// Optional instructions of an ISA, as bits.
enum Feature : u32 { kAvx512Bf16 = 1, kAvx512Vnni = 2 };

// Data cache sizes in bytes, 0 where unknown. L1 and L2 are those of one core.
struct Caches {
  Index l1 = 0;
  Index l2 = 0;
  Index l3 = 0;
};

struct Context {
  // Runs task(data, i) for each i in [0, count), on any threads, and returns when all are done.
  // Tasks start in index order but need not run at once.
  using ParallelFor = void (*)(Index count, void (*task)(void* data, Index i), void* data);

  Isa isa = Isa::kScalar;
  Caches caches;
  int threads = 1;
  ParallelFor parallel_for = nullptr;
  // The Feature bits of `isa` that the CPU has.
  u32 features = 0;

  // The context for work inside a task.
  [[nodiscard]] Context serial() const {
    Context inner = *this;
    inner.threads = 1;
    return inner;
  }

  // Calls body(i) for each i in [0, count). The first exception (a failed allocation) is rethrown
  // on the calling thread.
  template <class Body>
  void parallel(Index count, const Body& body) const {
    if (threads <= 1 || count <= 1) {
      for (Index i = 0; i < count; ++i) body(i);
      return;
    }
    struct Job {
      const Body& body;
      std::atomic<bool> failed;
      std::exception_ptr failure;
    } job{body, false, nullptr};
    const auto task = [](void* data, Index i) {
      Job& self = *static_cast<Job*>(data);
      try {
        self.body(i);
      } catch (...) {
        if (!self.failed.exchange(true)) self.failure = std::current_exception();
      }
    };
    parallel_for(count, task, &job);
    if (job.failure) std::rethrow_exception(job.failure);
  }
};

}  // namespace rocjs::cpu
