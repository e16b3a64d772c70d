// What the kernels ask of the operating system.
#pragma once

#include <cstddef>

namespace rocjs::cpu::os {

// A hint, for memory that is aligned to a huge page.
void prefer_huge_pages(void* memory, std::size_t bytes);

}  // namespace rocjs::cpu::os
