#include "machine.hpp"

#include <algorithm>
#include <atomic>
#include <thread>

#include "gemm/registry.hpp"

namespace rocjs::cpu::test {
namespace {

using Task = void (*)(void*, Index);

void run_concurrently(Index count, Task task, void* data) {
  constexpr Index kMaxThreads = 5;
  std::atomic<Index> next = 0;
  const auto work = [&] {
    for (Index i = next++; i < count; i = next++) task(data, i);
  };
  std::vector<std::thread> threads;
  for (Index i = 1; i < std::min(count, kMaxThreads); ++i) threads.emplace_back(work);
  work();
  for (std::thread& thread : threads) thread.join();
}

void run_in_order(Index count, Task task, void* data) {
  for (Index i = 0; i < count; ++i) task(data, i);
}

void run_reversed(Index count, Task task, void* data) {
  for (Index i = count - 1; i >= 0; --i) task(data, i);
}

std::vector<Isa> isas_of_cpu() {
  std::vector<Isa> isas{Isa::kScalar};
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return isas;
  isas.push_back(Isa::kAvx2);
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  if (avx512 || ROCJS_EMULATE_AVX512) isas.push_back(Isa::kAvx512);
#elif defined(__aarch64__)
  isas.push_back(Isa::kNeon);
#endif
  return isas;
}

}  // namespace

std::vector<Isa> runnable_isas() {
  std::vector<Isa> isas = isas_of_cpu();
  // A build with ROCJS_ONLY_ISA has no others.
  std::erase_if(isas, [](Isa isa) { return gemm_kernels(isa).front().isa != isa; });
  return isas;
}

u32 runnable_features([[maybe_unused]] Isa isa) {
  u32 features = 0;
#if defined(__x86_64__)
  if (isa != Isa::kAvx512) return 0;
  if (ROCJS_EMULATE_AVX512 || __builtin_cpu_supports("avx512bf16")) features |= kAvx512Bf16;
  if (ROCJS_EMULATE_AVX512 || __builtin_cpu_supports("avx512vnni")) features |= kAvx512Vnni;
#endif
  return features;
}

Context make_context(Isa isa, Caches caches, int threads, Schedule schedule) {
  constexpr Context::ParallelFor kExecutors[] = {run_concurrently, run_in_order, run_reversed};
  return {isa, caches, threads, kExecutors[static_cast<int>(schedule)], runnable_features(isa)};
}

}  // namespace rocjs::cpu::test
