// The built-ins of AMD's compiler that portable programs use, where they have a meaning on a CPU.
#ifndef ROCJS_HIP_LANGUAGE_CLANG_BUILTINS_H_
#define ROCJS_HIP_LANGUAGE_CLANG_BUILTINS_H_

#include <hip/language/synchronization.h>
#include <hip/language/warp.h>

#define __builtin_amdgcn_s_barrier() __syncthreads()
#define __builtin_amdgcn_wave_barrier() ::rocjs::language::keep_step()
#define __builtin_amdgcn_fence(...) __threadfence()
#define __builtin_amdgcn_s_sleep(units) __nanosleep(64 * (units))
#define __builtin_amdgcn_wavefrontsize() ROCJS_WARP_SIZE
#define __builtin_amdgcn_readlane(value, lane) __shfl(value, lane)
#define __builtin_amdgcn_readfirstlane(value) __shfl(value, __builtin_ctzll(__activemask()))
#define __builtin_amdgcn_ds_bpermute(address, value) __shfl(value, (address) / 4)
#define __builtin_amdgcn_ballot_w32(predicate) static_cast<unsigned>(__ballot(predicate))
#define __builtin_amdgcn_ballot_w64(predicate) __ballot(predicate)
#define __builtin_amdgcn_mbcnt_lo(mask, base) (__popcll((mask)&__lanemask_lt()) + (base))
#define __builtin_amdgcn_mbcnt_hi(mask, base) (base)
#define __builtin_amdgcn_rcpf(x) (1 / static_cast<float>(x))
#define __builtin_amdgcn_rsqf(x) rsqrtf(x)
#define __builtin_amdgcn_sqrtf(x) sqrtf(x)
#define __builtin_amdgcn_s_memtime() clock64()
#define __builtin_amdgcn_s_memrealtime() wall_clock64()
#define __builtin_amdgcn_workitem_id_x() hipThreadIdx_x
#define __builtin_amdgcn_workitem_id_y() hipThreadIdx_y
#define __builtin_amdgcn_workitem_id_z() hipThreadIdx_z
#define __builtin_amdgcn_workgroup_id_x() hipBlockIdx_x
#define __builtin_amdgcn_workgroup_id_y() hipBlockIdx_y
#define __builtin_amdgcn_workgroup_id_z() hipBlockIdx_z

// Hints to a GPU's scheduler.
#define __builtin_amdgcn_s_waitcnt(counters) __threadfence_block()
#define __builtin_amdgcn_s_setprio(priority) static_cast<void>(0)
#define __builtin_amdgcn_sched_barrier(mask) static_cast<void>(0)
#define __builtin_amdgcn_sched_group_barrier(mask, size, id) static_cast<void>(0)

// Attributes that tune a GPU's use of registers.
#define amdgpu_flat_work_group_size(...)
#define amdgpu_waves_per_eu(...)

#ifndef __clang__
#define __builtin_nontemporal_load(address) (*(address))
#define __builtin_nontemporal_store(value, address) static_cast<void>(*(address) = (value))
#define __builtin_readcyclecounter() clock64()
#define __builtin_assume(condition) static_cast<void>(sizeof(condition))
#endif

#endif  // ROCJS_HIP_LANGUAGE_CLANG_BUILTINS_H_
