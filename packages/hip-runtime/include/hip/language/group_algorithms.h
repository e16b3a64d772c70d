// Reductions and scans over a tile or a coalesced group, and copies by any group.
#ifndef ROCJS_HIP_LANGUAGE_GROUP_ALGORITHMS_H_
#define ROCJS_HIP_LANGUAGE_GROUP_ALGORITHMS_H_

#include <hip/language/groups.h>

namespace cooperative_groups {

#define ROCJS_GROUP_OPERATOR(name, expression)                        \
  template <class T>                                                  \
  struct name {                                                       \
    T operator()(const T& a, const T& b) const { return expression; } \
  };
ROCJS_GROUP_OPERATOR(plus, a + b)
ROCJS_GROUP_OPERATOR(less, b < a ? b : a)
ROCJS_GROUP_OPERATOR(greater, a < b ? b : a)
ROCJS_GROUP_OPERATOR(bit_and, (a & b))
ROCJS_GROUP_OPERATOR(bit_or, a | b)
ROCJS_GROUP_OPERATOR(bit_xor, a ^ b)
#undef ROCJS_GROUP_OPERATOR

template <class T, class Combine = plus<T>>
T inclusive_scan(const lane_group& group, T value, Combine combine = {}) {
  for (unsigned delta = 1; delta < group.size(); delta *= 2) {
    const T earlier = group.shfl_up(value, delta);
    if (group.thread_rank() >= delta) value = combine(earlier, value);
  }
  return value;
}

// The first thread gets T().
template <class T, class Combine = plus<T>>
T exclusive_scan(const lane_group& group, T value, Combine combine = {}) {
  const T earlier = group.shfl_up(cooperative_groups::inclusive_scan(group, value, combine), 1);
  return group.thread_rank() == 0 ? T() : earlier;
}

template <class T, class Combine>
T reduce(const lane_group& group, T value, Combine combine) {
  return group.shfl(cooperative_groups::inclusive_scan(group, value, combine), group.size() - 1);
}

// The group's first thread copies at once, so the others have only to meet it.
template <class Group, class T>
void memcpy_async(const Group& group, T* dst, const T* src, size_t bytes) {
  if (group.thread_rank() == 0) __builtin_memcpy(dst, src, bytes);
}

template <class Group, class T>
void memcpy_async(const Group& group, T* dst, size_t dst_count, const T* src, size_t src_count) {
  const size_t count = dst_count < src_count ? dst_count : src_count;
  cooperative_groups::memcpy_async(group, dst, src, count * sizeof(T));
}

template <class Group>
void wait(const Group& group) {
  group.sync();
}

template <unsigned Pending, class Group>
void wait_prior(const Group& group) {
  group.sync();
}

}  // namespace cooperative_groups

#endif  // ROCJS_HIP_LANGUAGE_GROUP_ALGORITHMS_H_
