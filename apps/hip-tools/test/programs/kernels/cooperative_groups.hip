// Blocks, tiles, coalesced groups, and grids that synchronize on one device and on two.
// also with: clang, sanitizer
// environment: ROCJS_CPU_DEVICES=2
#include <hip/hip_cooperative_groups.h>

#include "check.h"

namespace cg = cooperative_groups;

__device__ int sum_through_memory(cg::thread_group group, int* scratch, int value) {
  const unsigned rank = group.thread_rank();
  for (unsigned half = group.size() / 2; half > 0; half /= 2) {
    scratch[rank] = value;
    group.sync();
    if (rank < half) value += scratch[rank + half];
    group.sync();
  }
  return value;
}

template <unsigned Size>
__global__ void tiles() {
  __shared__ int scratch[128];
  const cg::thread_block block = cg::this_thread_block();
  const unsigned rank = block.thread_rank();
  assert(block.size() == 128 && block.group_index().x == blockIdx.x);
  const int total = sum_through_memory(block, scratch, 1);
  assert(rank != 0 || total == 128);

  cg::thread_block_tile<Size> tile = cg::tiled_partition<Size>(block);
  static_assert(decltype(tile)::size() == Size);
  assert(tile.thread_rank() == rank % Size && tile.meta_group_rank() == rank / Size);
  assert(tile.meta_group_size() == 128 / Size);
  const int own = sum_through_memory(tile, scratch + rank / Size * Size, 2);
  assert(tile.shfl(own, 0) == 2 * Size);
  assert(tile.shfl_xor(rank, 1) == (rank ^ 1));
  assert(tile.shfl_down(rank, 1) == (tile.thread_rank() == Size - 1 ? rank : rank + 1));
  assert(tile.ballot(tile.thread_rank() == 1) == 2 && tile.any(rank % Size) && !tile.all(rank % 2));
  assert(cg::reduce(tile, rank, cg::greater<unsigned>()) == (rank | (Size - 1)));
  assert(cg::exclusive_scan(tile, 3) == 3 * int(tile.thread_rank()));

  const cg::thread_group pair = cg::tiled_partition(tile, 2);
  assert(pair.size() == 2 && pair.thread_rank() == rank % 2);
  assert(cg::binary_partition(tile, rank % 2).size() == Size / 2);
  cg::sync(block);
}

// One atomic for all the lanes that have something to keep.
__global__ void keep_multiples(int* kept, int* count) {
  const int value = cg::this_grid().thread_rank();
  if (value % 3 != 0) return;
  const cg::coalesced_group active = cg::coalesced_threads();
  assert(active.size() >= 10 && active.match_any(0) == (1U << active.size()) - 1);
  int first = 0;
  if (active.thread_rank() == 0) first = atomicAdd(count, active.size());
  kept[active.shfl(first, 0) + active.thread_rank()] = value;
}

template <class Group>
__device__ void rotate(Group all, int* values, int rounds) {
  __shared__ int staged[64];
  assert(all.is_valid());
  for (int round = 0; round < rounds; ++round) {
    staged[threadIdx.x] = values[(all.thread_rank() + 50) % all.size()];
    all.sync();
    values[all.thread_rank()] = staged[threadIdx.x];
    all.sync();
  }
}
__global__ void rotate_grid(int* values, int rounds) { rotate(cg::this_grid(), values, rounds); }
__global__ void rotate_grids(int* values, int rounds) {
  assert(cg::this_multi_grid().num_grids() == 2);
  rotate(cg::this_multi_grid(), values, rounds);
}

__global__ void some_blocks_leave(int* count) {
  if (blockIdx.x % 2 == 1) return;
  atomicAdd(count, 1);
  cg::this_grid().sync();
  assert(*count == 3 * 8);
}

int main() {
  tiles<4><<<3, dim3(16, 8)>>>();
  tiles<32><<<3, 128>>>();

  Managed<int> kept(128), count(2);
  keep_multiples<<<4, 96>>>(kept, count);
  FINISH();
  int total = 0;
  for (int value : kept) total += value;
  CHECK(count[0] == 128 && total == 3 * 127 * 64);

  constexpr int kCount = 12 * 64;
  Managed<int> values(kCount);
  for (int i = 0; i < kCount; ++i) values[i] = i;
  int* pointer = values;
  int rounds = 5;
  void* arguments[] = {&pointer, &rounds};
  HIP_OK(hipLaunchCooperativeKernel(rotate_grid, 12, 64, arguments, 0, hipStreamDefault));
  FINISH();
  for (int i = 0; i < kCount; ++i) CHECK(values[i] == (i + 250) % kCount);

  int supported = 0;
  HIP_OK(hipDeviceGetAttribute(&supported, hipDeviceAttributeCooperativeMultiDeviceLaunch, 1));
  CHECK(supported == 1);
  hipLaunchParams launches[2];
  for (int device = 0; device < 2; ++device) {
    HIP_OK(hipSetDevice(device));
    launches[device] = {(void*)rotate_grids, 6, 64, arguments, 0, nullptr};
    HIP_OK(hipStreamCreate(&launches[device].stream));
  }
  HIP_OK(hipLaunchCooperativeKernelMultiDevice(launches, 2, 0));
  HIP_OK(hipStreamSynchronize(launches[0].stream));
  for (int i = 0; i < kCount; ++i) CHECK(values[i] == (i + 500) % kCount);

  pointer = count + 1;
  HIP_OK(hipLaunchCooperativeKernel((void*)some_blocks_leave, 6, 8, arguments, 0, 0));
  FINISH();

  CHECK(hipLaunchCooperativeKernel(rotate_grid, 1 << 20, 64, arguments, 0, 0) ==
        hipErrorCooperativeLaunchTooLarge);
  launches[1].stream = launches[0].stream;
  CHECK(hipLaunchCooperativeKernelMultiDevice(launches, 2, 0) == hipErrorInvalidDevice);
  some_blocks_leave<<<6, 8>>>(count);
  CHECK(hipDeviceSynchronize() == hipErrorLaunchFailure);
}
