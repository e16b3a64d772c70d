// Memory for packed panels.
#pragma once

#include <cstddef>

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// At least `bytes` bytes on a cache line boundary, which are the calling thread's until it next
// calls this function or ends. Throws std::bad_alloc.
std::byte* packing_buffer(Index bytes);

}  // namespace rocjs::cpu
