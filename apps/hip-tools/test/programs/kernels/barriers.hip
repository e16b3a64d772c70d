// Barriers that vote or that some threads never reach, fences, and threads that poll.
// also with: sanitizer
#include "check.h"

__global__ void vote(int* out) {
  const int rank = threadIdx.y * blockDim.x + threadIdx.x;
  const int thirds = __syncthreads_count(rank % 3 == 0);
  const int all = __syncthreads_and(rank < 99) + 2 * __syncthreads_and(rank < 100);
  const int any = __syncthreads_or(rank == 100) + 2 * __syncthreads_or(rank == 99);
  out[rank] = 100 * thirds + 10 * all + any;
}

// Only threads in [first, last) get to the barriers, and not all to the same number of them.
__global__ void leave_early(int* out, unsigned first, unsigned last) {
  if (threadIdx.x < first || threadIdx.x >= last) return;
  const int present = __syncthreads_count(1);
  for (unsigned i = 0; i < threadIdx.x % 4; ++i) __syncthreads();
  atomicAdd(out, present);
}

__device__ unsigned blocks_done;

// The last block to finish adds up what all have written.
__global__ void last_block_sums(volatile int* partial, int* total) {
  __shared__ bool is_last;
  if (threadIdx.x == 0) {
    partial[blockIdx.x] = blockIdx.x;
    __threadfence();
    is_last = atomicInc(&blocks_done, gridDim.x) == gridDim.x - 1;
  }
  __syncthreads();
  if (!is_last) return;
  for (unsigned i = threadIdx.x; i < gridDim.x; i += blockDim.x) atomicAdd(total, partial[i]);
}

// Each thread waits for the next, which has not even started.
__global__ void relay_backwards(int* order) {
  __shared__ volatile unsigned turn;
  if (threadIdx.x == 0) turn = blockDim.x - 1;
  __syncthreads();
  while (turn != threadIdx.x) {
  }
  order[blockDim.x - 1 - threadIdx.x] = threadIdx.x;
  __threadfence_block();
  turn = threadIdx.x - 1;
}

// Each block waits for the one before.
__global__ void chain(int* sums) {
  int before = 0;
  if (blockIdx.x > 0) {
    do {
      before = atomicAdd(&sums[blockIdx.x - 1], 0);
    } while (before == 0);
  }
  atomicExch(&sums[blockIdx.x], before + 1);
}

__global__ void locked_increment(int* lock, volatile int* count) {
  while (atomicCAS(lock, 0, 1) != 0) __nanosleep(10);
  count[0] = count[0] + 1;
  __threadfence();
  atomicExch(lock, 0);
}

__device__ int depth(int n) {
  volatile char frame[1000] = {1};
  __syncthreads();
  return n == 0 ? 0 : depth(n - 1) + frame[0];
}
__global__ void recurse(int* out) { out[threadIdx.x] = depth(100); }

__global__ void wait_ticks(long long* out, int ticks) {
  const long long start = clock64();
  for (const clock_t begin = clock(); clock() - begin < ticks;) {
  }
  *out = clock64() - start;
}

int main() {
  Managed<int> votes(100);
  vote<<<1, dim3(20, 5)>>>(votes);
  FINISH();
  for (int result : votes) CHECK(result == 3422);

  const unsigned ranges[][2] = {{0, 1024}, {0, 1}, {1023, 1024}, {40, 75}, {5, 5}};
  for (const auto& [first, last] : ranges) {
    Managed<int> out(1);
    leave_early<<<7, 1024>>>(out, first, last);
    FINISH();
    CHECK(out[0] == int(7 * (last - first) * (last - first)));
  }

  Managed<int> partial(300), total(1), order(70), sums(500), lock(1), count(1), depths(8);
  last_block_sums<<<300, 64>>>(partial, total);
  relay_backwards<<<1, 70>>>(order);
  chain<<<500, 1>>>(sums);
  locked_increment<<<20, 64>>>(lock, count);
  recurse<<<1, 8>>>(depths);
  Managed<long long> elapsed(1);
  wait_ticks<<<1, 1>>>(elapsed, 100000);
  FINISH();
  CHECK(total[0] == 299 * 300 / 2);
  for (int i = 0; i < 70; ++i) CHECK(order[i] == 69 - i);
  CHECK(sums[499] == 500);
  CHECK(count[0] == 20 * 64);
  CHECK(depths[7] == 100);
  CHECK(elapsed[0] >= 100000);
}
