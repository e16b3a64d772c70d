// Atomics, with every block contending for the same values.
#include <hip/hip_runtime.h>

#include "../kernels/check.h"

constexpr int kBlocks = 256, kThreads = 128, kTotal = kBlocks * kThreads;

// As CUDA programs define it, where the library's own must give way.
__device__ double atomicMax(double* address, double value) {
  auto* word = reinterpret_cast<unsigned long long*>(address);
  unsigned long long seen = *word, assumed;
  do {
    assumed = seen;
    seen = atomicCAS(word, assumed, __double_as_longlong(fmax(value, __longlong_as_double(seen))));
  } while (seen != assumed);
  return __longlong_as_double(seen);
}

template <class T>
struct Totals {
  T sum = 0, difference = 2 * kTotal, least = 9, most = 0, last = 0, displaced = 0, counted = 0;
};

template <class T>
__global__ void arithmetic(Totals<T>* totals) {
  const int id = blockIdx.x * blockDim.x + threadIdx.x;
  atomicAdd(&totals->sum, id % 5);
  atomicSub_system(&totals->difference, 1);
  atomicMin(&totals->least, id + 3);
  atomicMax(&totals->most, static_cast<T>(id));
  atomicAdd(&totals->displaced, atomicExch(&totals->last, id % 5));
  T seen = 0;
  for (T found; (found = atomicCAS(&totals->counted, seen, seen + 1)) != seen;) seen = found;
}

template <class T>
void check_arithmetic() {
  Totals<T>* totals;
  HIP_OK(hipMallocManaged(&totals, sizeof *totals));
  *totals = {};
  arithmetic<<<kBlocks, kThreads>>>(totals);
  FINISH();
  T sum = 0;
  for (int id = 0; id < kTotal; ++id) sum += id % 5;
  CHECK(totals->sum == sum && totals->displaced + totals->last == sum);
  CHECK(totals->difference == kTotal && totals->counted == kTotal);
  CHECK(totals->least == 3 && totals->most == kTotal - 1);
  HIP_OK(hipFree(totals));
}

struct Words {
  unsigned set = 0, cleared = ~0U, flipped = 0, up = 0, down = 0, bins[7] = {};
  float safe = 0;
};

__global__ void words(Words* out) {
  __shared__ unsigned bins[7];
  const unsigned id = blockIdx.x * blockDim.x + threadIdx.x;
  if (threadIdx.x < 7) bins[threadIdx.x] = 0;
  __syncthreads();
  atomicAdd(&bins[id % 7], 1);
  atomicOr(&out->set, 1U << id % 20);
  atomicAnd(&out->cleared, ~(1U << id % 20));
  atomicXor_block(&out->flipped, id + 1);
  atomicInc(&out->up, 999);
  atomicDec(&out->down, 999);
  unsafeAtomicAdd(&out->safe, 0.25f);
  float seen = __hip_atomic_load(&out->safe, __ATOMIC_RELAXED, __HIP_MEMORY_SCOPE_AGENT);
  while (!__hip_atomic_compare_exchange_weak(&out->safe, &seen, seen + 0.25f, __ATOMIC_RELAXED,
                                             __ATOMIC_RELAXED, __HIP_MEMORY_SCOPE_AGENT)) {
  }
  __syncthreads();
  if (threadIdx.x < 7) atomicAdd(&out->bins[threadIdx.x], bins[threadIdx.x]);
}

int main() {
  check_arithmetic<int>();
  check_arithmetic<unsigned long long>();
  check_arithmetic<float>();
  check_arithmetic<double>();

  Words* out;
  HIP_OK(hipMallocManaged(&out, sizeof *out));
  *out = {};
  words<<<kBlocks, kThreads>>>(out);
  FINISH();
  CHECK(out->set == 0xfffff && out->cleared == 0xfff00000 && out->flipped == kTotal);
  CHECK(out->up == kTotal % 1000 && out->down == 1000 - kTotal % 1000 && out->safe == kTotal / 2);
  for (unsigned bin = 0; bin < 7; ++bin) CHECK(out->bins[bin] == (kTotal + 6 - bin) / 7);
  HIP_OK(hipFree(out));
}
