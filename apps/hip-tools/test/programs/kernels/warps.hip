// Votes, shuffles, matches and reductions, in whole, partial and diverged warps.
// also with: clang
#include "check.h"

constexpr unsigned long long kAll = 0xffffffff;

__global__ void shuffles() {
  const int rank = threadIdx.y * blockDim.x + threadIdx.x;
  const int lane = rank % warpSize;
  assert(lane == int(__lane_id()));
  assert(__shfl(rank, 3) == rank - lane + 3);
  assert(__shfl(rank, -1, 8) == (rank | 7));
  assert(__shfl_up(rank * 0.5, 2) == (lane >= 2 ? rank - 2 : rank) * 0.5);
  assert(__shfl_up_sync(kAll, rank, 1, 4) == (lane % 4 >= 1 ? rank - 1 : rank));
  assert(__shfl_down(1LL << 40 | rank, 5) == (1LL << 40 | (lane < 27 ? rank + 5 : rank)));
  assert(__shfl_down_sync(kAll, float(rank), 3, 16) == (lane % 16 < 13 ? rank + 3 : rank));
  assert(__shfl_xor(rank, 5) == (rank ^ 5));
  assert(__shfl_xor(rank, 8, 8) == (lane & 8 ? rank - 8 : rank));
  assert(__shfl_xor(make_int3(1, 2, rank), 1).z == (rank ^ 1));
}

__global__ void votes() {
  const unsigned lane = __lane_id();
  assert(__ballot(lane % 2) == 0xaaaaaaaa && __ballot(lane & 2) == 0xcccccccc);
  assert(__any(lane == 31) && !__any(lane == 32));
  assert(__all(lane < 32) && !__all_sync(kAll, lane < 31));
  assert(__popcll(__activemask() & __lanemask_lt()) == int(lane));
  assert(__match_any(lane / 8) == 0xffULL << lane / 8 * 8);
  int same = 0;
  assert(__match_all(2.5, &same) == kAll && same);
  assert(__match_all_sync(kAll, lane, &same) == 0 && !same);
  assert(__reduce_add_sync(kAll, lane) == 496);
  assert(__reduce_min_sync(kAll, 5 - int(lane)) == -26 && __reduce_max_sync(kAll, lane) == 31);
  assert(__reduce_and_sync(kAll, lane | 64) == 64 && __reduce_or_sync(kAll, lane) == 31);
  assert(__reduce_xor_sync(kAll, lane + 1) == 32);
}

__device__ int warp_sum(int value) {
  for (int offset = warpSize / 2; offset > 0; offset /= 2) value += __shfl_down(value, offset);
  return value;
}

__global__ void diverged() {
  const unsigned lane = __lane_id();
  if (lane < 10) {
    assert(__activemask() == 0x3ff);
  } else if (lane % 2 == 0) {
    assert(__ballot(1) == 0x55555400);
  }
  assert(__activemask() == kAll);

  for (unsigned round = 0; round < lane / 8; ++round) {
    assert(__activemask() == (kAll << 8 * (round + 1) & kAll));
  }
  assert(__ballot(1) == kAll);

  // The lanes meet again in a function that comes earlier in the file.
  if (lane >= 16) assert(__shfl(lane, 16) == 16);
  const int total = warp_sum(1);
  assert(lane != 0 || total == 32);

  // With a mask, lanes meet even from different lines.
  if (lane % 2 == 0) {
    assert(__shfl_xor_sync(kAll, lane, 1) == lane + 1);
  } else {
    assert(__reduce_add_sync(0xaaaaaaaa, 1) == 16);
    assert(__shfl_xor_sync(kAll, lane, 1) == lane - 1);
  }
}

__global__ void count_threads(int* total) {
  const int sum = warp_sum(1);
  if (__lane_id() == 0) atomicAdd(total, sum);
}

// Has no barrier, and counts on the lanes to move in lockstep.
__global__ void lockstep_scan(int* out) {
  __shared__ volatile int sums[64];
  const int i = threadIdx.x;
  sums[i] = i;
  for (int offset = 1; offset < warpSize; offset *= 2) {
    if (i % warpSize >= offset) sums[i] += sums[i - offset];
  }
  out[i] = sums[i];
}

__global__ void rotate(int* out) {
  __shared__ int slots[32];
  slots[threadIdx.x] = threadIdx.x;
  __syncwarp();
  out[threadIdx.x] = slots[(threadIdx.x + 1) % 32];
}

int main() {
  shuffles<<<3, dim3(16, 6)>>>();
  votes<<<2, 64>>>();
  diverged<<<2, 96>>>();
  Managed<int> total(1), scanned(64), rotated(32);
  count_threads<<<5, 77>>>(total);
  lockstep_scan<<<1, 64>>>(scanned);
  rotate<<<1, 32>>>(rotated);
  FINISH();
  CHECK(total[0] == 5 * 77);
  for (int i = 0, sum = 0; i < 64; ++i) CHECK(scanned[i] == (sum = i % 32 ? sum + i : i));
  for (int i = 0; i < 32; ++i) CHECK(rotated[i] == (i + 1) % 32);
}
