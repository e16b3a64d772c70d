// What a kernel can call without including more than hip_runtime.h. See docs/device-library.md.
//
// Most functions are templates, even where one type would do: a program's own function of the same
// name, or a newer C library's, is then preferred to ours instead of clashing with it.
#ifndef ROCJS_HIP_DEVICE_LIBRARY_H_
#define ROCJS_HIP_DEVICE_LIBRARY_H_

#include <hip/library/atomics.h>
#include <hip/library/casts.h>
#include <hip/library/float_intrinsics.h>
#include <hip/library/integer_intrinsics.h>
#include <hip/library/loads.h>
#include <hip/library/math.h>
#include <hip/library/special_functions.h>
#include <hip/library/surfaces.h>
#include <hip/library/texture_fetches.h>
#include <hip/library/vectors.h>

#endif  // ROCJS_HIP_DEVICE_LIBRARY_H_
