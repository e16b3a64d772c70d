/* The runtime API and the kernel language. Kernels need hipcc; any C or C++ compiler can include
 * this for the rest. See docs/kernels.md. */
#ifndef ROCJS_HIP_RUNTIME_H_
#define ROCJS_HIP_RUNTIME_H_

/* As in hip_runtime_api.h. */
#define HIP_INCLUDE_HIP_HIP_RUNTIME_H

#include <assert.h>
#include <hip/hip_runtime_api.h>
#include <hip/language/qualifiers.h>
#include <hip/library_types.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first parameter of kernels that were written for HIP 1. */
typedef int hipLaunchParm;

#if defined(__cplusplus) && __cplusplus >= 201703L
#include <hip/device_library.h>
#include <hip/language/features.h>
#include <hip/language/indices.h>
#include <hip/language/kernel.h>
#include <hip/language/synchronization.h>
#include <hip/language/warp.h>

#ifdef __HIPCC__
#include <hip/language/clang_builtins.h>
#include <hip/language/instructions.h>
#endif

#include <cfloat>
#include <climits>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <limits>
#include <new>

/* AMD's header includes these, and programs have come to count on it. */
#ifndef __HIPCC_RTC__
#include <algorithm>
#include <array>
#include <chrono>
#include <complex>
#include <thread>
#include <tuple>
#endif
#endif

#endif /* ROCJS_HIP_RUNTIME_H_ */
