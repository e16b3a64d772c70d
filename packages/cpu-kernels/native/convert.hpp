// Converts contiguous runs between f32 and the 16-bit floats, exactly as NarrowFloat does.
#pragma once

#include "dispatch.hpp"

namespace rocjs::cpu {

// One of From and To is f32, and the other is f16 or bf16.
ROCJS_DECLARE_PER_ISA(template <class From, class To>
                      void convert(Index n, const From* from, To* to);)

}  // namespace rocjs::cpu
