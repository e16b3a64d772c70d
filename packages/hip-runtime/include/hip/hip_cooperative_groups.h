// Cooperative groups: blocks, grids, tiles and coalesced groups, and collectives over the last two.
#ifndef ROCJS_HIP_COOPERATIVE_GROUPS_H_
#define ROCJS_HIP_COOPERATIVE_GROUPS_H_

#include <hip/hip_runtime.h>
#include <hip/language/group_algorithms.h>
#include <hip/language/groups.h>

#endif  // ROCJS_HIP_COOPERATIVE_GROUPS_H_
