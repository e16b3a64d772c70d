// Memory for packed panels and partial sums.
#pragma once

#include <cstddef>

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// At least `bytes` bytes on a cache line boundary, which are the calling thread's until it next
// calls this function or ends. Throws std::bad_alloc.
std::byte* packing_buffer(Index bytes);

// The same, from other memory: for the sums that wait for an output stage.
std::byte* sums_buffer(Index bytes);

}  // namespace rocjs::cpu
