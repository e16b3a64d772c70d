// The types of cooperative groups, and the functions that make and divide them.
#ifndef ROCJS_HIP_LANGUAGE_GROUPS_H_
#define ROCJS_HIP_LANGUAGE_GROUPS_H_

#include <hip/language/synchronization.h>
#include <hip/language/warp.h>

namespace cooperative_groups {

namespace internal {

enum group_type {
  cg_invalid,
  cg_multi_grid,
  cg_grid,
  cg_workgroup,
  cg_tiled_group,
  cg_coalesced_group
};

using rocjs::language::Mask;

inline unsigned block_size() { return blockDim.x * blockDim.y * blockDim.z; }
inline unsigned block_count() { return gridDim.x * gridDim.y * gridDim.z; }
inline unsigned block_rank() {
  return (blockIdx.z * gridDim.y + blockIdx.y) * gridDim.x + blockIdx.x;
}
inline unsigned grid_size() { return block_count() * block_size(); }
inline unsigned rank_in_grid() {
  return block_rank() * block_size() + rocjs::language::thread_rank();
}
inline RocjsGridPlace grid_place() { return rocjsGridPlace(rocjs::language::block); }

// The lane that has a rank among `lanes`.
inline unsigned lane_of(uint32_t lanes, unsigned rank) {
  for (; rank > 0; --rank) lanes &= lanes - 1;
  return __builtin_ctz(lanes);
}

}  // namespace internal

// Holds all that any group needs, so that a function can take any of them by value.
class thread_group {
 public:
  // `lanes` are those of a group within a warp.
  thread_group(internal::group_type type, unsigned size, unsigned rank, uint32_t lanes = 0)
      : type_(type), size_(size), rank_(rank), lanes_(lanes) {}

  unsigned size() const { return size_; }
  unsigned num_threads() const { return size_; }
  unsigned thread_rank() const { return rank_; }
  unsigned cg_type() const { return type_; }
  uint32_t lanes() const { return lanes_; }

  bool is_valid() const { return !spans_blocks() || internal::grid_place().cooperative != 0; }

  void sync(ROCJS_CALLER) const {
    if (spans_blocks()) {
      rocjsSyncGrid(rocjs::language::block, type_ == internal::cg_multi_grid);
    } else if (type_ == internal::cg_workgroup) {
      __syncthreads();
    } else {
      __syncwarp(lanes_, line);
    }
  }

 private:
  bool spans_blocks() const {
    return type_ == internal::cg_grid || type_ == internal::cg_multi_grid;
  }

  internal::group_type type_;
  unsigned size_;
  unsigned rank_;
  uint32_t lanes_;
};

class thread_block : public thread_group {
 public:
  thread_block() : thread_group(internal::cg_workgroup, size(), thread_rank()) {}

  static unsigned size() { return internal::block_size(); }
  static unsigned num_threads() { return size(); }
  static unsigned thread_rank() { return rocjs::language::thread_rank(); }
  static void sync() { __syncthreads(); }
  // Arriving does nothing, and waiting is a whole barrier.
  struct arrival_token {};
  static arrival_token barrier_arrive() { return {}; }
  static void barrier_wait(arrival_token&&) { sync(); }
  static dim3 group_index() { return blockIdx; }
  static dim3 thread_index() { return threadIdx; }
  static dim3 group_dim() { return blockDim; }
  static dim3 dim_threads() { return blockDim; }
};

class grid_group : public thread_group {
 public:
  grid_group() : thread_group(internal::cg_grid, internal::grid_size(), internal::rank_in_grid()) {}

  static unsigned num_blocks() { return internal::block_count(); }
  static unsigned block_rank() { return internal::block_rank(); }
  static dim3 block_index() { return blockIdx; }
  static dim3 group_dim() { return gridDim; }
  static dim3 dim_blocks() { return gridDim; }
};

class multi_grid_group : public thread_group {
 public:
  multi_grid_group()
      : thread_group(internal::cg_multi_grid, num_grids() * internal::grid_size(),
                     grid_rank() * internal::grid_size() + internal::rank_in_grid()) {}

  static unsigned num_grids() { return internal::grid_place().grids; }
  static unsigned grid_rank() { return internal::grid_place().rank; }
};

// Some lanes of one warp, ranked in the order of their numbers.
class lane_group : public thread_group {
 public:
  lane_group(internal::group_type type, uint32_t lanes, unsigned meta_rank, unsigned meta_size)
      : thread_group(type, __builtin_popcount(lanes), __builtin_popcountll(lanes & __lanemask_lt()),
                     lanes),
        meta_rank_(meta_rank),
        meta_size_(meta_size) {}

  unsigned meta_group_rank() const { return meta_rank_; }
  unsigned meta_group_size() const { return meta_size_; }

  template <class T>
  T shfl(T value, unsigned rank, ROCJS_CALLER) const {
    return rocjs::language::read_lane(lanes(), value, internal::lane_of(lanes(), rank % size()),
                                      line);
  }
  template <class T>
  T shfl_up(T value, unsigned delta, ROCJS_CALLER) const {
    return shfl(value, thread_rank() - (delta <= thread_rank() ? delta : 0), line);
  }
  template <class T>
  T shfl_down(T value, unsigned delta, ROCJS_CALLER) const {
    return shfl(value, thread_rank() + (delta < size() - thread_rank() ? delta : 0), line);
  }
  template <class T>
  T shfl_xor(T value, unsigned bits, ROCJS_CALLER) const {
    return shfl(value, thread_rank() ^ ((thread_rank() ^ bits) < size() ? bits : 0), line);
  }

  int any(int predicate, ROCJS_CALLER) const { return __any_sync(lanes(), predicate, line); }
  int all(int predicate, ROCJS_CALLER) const { return __all_sync(lanes(), predicate, line); }

  // These three have a bit for each rank.
  internal::Mask ballot(int predicate, ROCJS_CALLER) const {
    return by_rank(__ballot_sync(lanes(), predicate, line));
  }
  template <class T>
  internal::Mask match_any(T value, ROCJS_CALLER) const {
    return by_rank(__match_any_sync(lanes(), value, line));
  }
  template <class T>
  internal::Mask match_all(T value, int& same, ROCJS_CALLER) const {
    return by_rank(__match_all_sync(lanes(), value, &same, line));
  }

 private:
  internal::Mask by_rank(internal::Mask by_lane) const {
    internal::Mask ranks = 0;
    int rank = 0;
    for (uint32_t rest = lanes(); rest != 0; rest &= rest - 1) {
      ranks |= (by_lane >> __builtin_ctz(rest) & 1) << rank++;
    }
    return ranks;
  }

  unsigned meta_rank_;
  unsigned meta_size_;
};

class coalesced_group : public lane_group {
 public:
  explicit coalesced_group(internal::Mask lanes, unsigned meta_rank = 0, unsigned meta_size = 1)
      : lane_group(internal::cg_coalesced_group, static_cast<uint32_t>(lanes), meta_rank,
                   meta_size) {}
};

using tiled_group = lane_group;

// The parent's threads in runs of `size`, a power of two no more than a warp. The last may be
// short.
inline tiled_group tiled_partition(const thread_group& parent, unsigned size) {
  if (size == 0 || size > warpSize || (size & (size - 1)) != 0) {
    rocjsTrap(hipErrorLaunchFailure, "a tile's size must be a power of two, 32 at most");
  }
  const unsigned first = parent.thread_rank() / size * size;
  const unsigned count = parent.size() - first < size ? parent.size() - first : size;
  uint32_t lanes = static_cast<uint32_t>((1ULL << count) - 1) << (__lane_id() / size * size);
  if (parent.lanes() != 0) {
    const unsigned low = internal::lane_of(parent.lanes(), first);
    const unsigned high = internal::lane_of(parent.lanes(), first + count - 1);
    lanes = parent.lanes() & static_cast<uint32_t>((2ULL << high) - (1ULL << low));
  }
  return {internal::cg_tiled_group, lanes, first / size, (parent.size() + size - 1) / size};
}

inline coalesced_group tiled_partition(const coalesced_group& parent, unsigned size) {
  const tiled_group tile = tiled_partition(static_cast<const thread_group&>(parent), size);
  return coalesced_group(tile.lanes(), tile.meta_group_rank(), tile.meta_group_size());
}

template <unsigned Size, class Parent = void>
class thread_block_tile : public thread_block_tile<Size> {
 public:
  using thread_block_tile<Size>::thread_block_tile;
};

template <unsigned Size>
class thread_block_tile<Size, void> : public lane_group {
  // A program that chooses by the warp's size has code for 64 too, which must build if not run.
  static_assert(Size > 0 && Size <= 64 && (Size & (Size - 1)) == 0,
                "a tile's size must be a power of two, and no more than a warp's");

 public:
  explicit thread_block_tile(const tiled_group& tile) : lane_group(tile) {}

  static constexpr unsigned size() { return Size; }
  static constexpr unsigned num_threads() { return Size; }
};

template <unsigned Size, class Parent>
thread_block_tile<Size, Parent> tiled_partition(const Parent& parent) {
  return thread_block_tile<Size, Parent>(tiled_partition(parent, Size));
}

template <class Label>
coalesced_group labeled_partition(const lane_group& parent, Label label, ROCJS_CALLER) {
  return coalesced_group(__match_any_sync(parent.lanes(), label, line));
}

inline coalesced_group binary_partition(const lane_group& parent, bool side, ROCJS_CALLER) {
  return labeled_partition(parent, side, line);
}

inline thread_block this_thread_block() { return {}; }
inline grid_group this_grid() { return {}; }
inline multi_grid_group this_multi_grid() { return {}; }
inline thread_block_tile<1> this_thread() { return tiled_partition<1>(this_thread_block()); }
inline coalesced_group coalesced_threads(ROCJS_CALLER) {
  return coalesced_group(__activemask(line));
}

template <class Group>
void sync(const Group& group) {
  group.sync();
}
template <class Group>
unsigned group_size(const Group& group) {
  return group.size();
}
template <class Group>
unsigned thread_rank(const Group& group) {
  return group.thread_rank();
}
template <class Group>
bool is_valid(const Group& group) {
  return group.is_valid();
}

}  // namespace cooperative_groups

#endif  // ROCJS_HIP_LANGUAGE_GROUPS_H_
