// Converts contiguous runs between f32 and the narrow floats, exactly as NarrowFloat does.
#pragma once

#include "dispatch.hpp"

namespace rocjs::cpu {

// One of From and To is f32, and the other is f16, bf16 or an f8 type.
ROCJS_DECLARE_PER_ISA(template <class From, class To>
                      void convert(Index n, const From* from, To* to);)

}  // namespace rocjs::cpu
