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

// Attributes that tune a GPU's use of registers.
#define amdgpu_flat_work_group_size(...)
#define amdgpu_waves_per_eu(...)

#ifndef __clang__
#define __builtin_nontemporal_load(address) (*(address))
#define __builtin_nontemporal_store(value, address) static_cast<void>(*(address) = (value))
#define __builtin_assume(condition) static_cast<void>(sizeof(condition))
#endif

#endif  // ROCJS_HIP_LANGUAGE_CLANG_BUILTINS_H_
