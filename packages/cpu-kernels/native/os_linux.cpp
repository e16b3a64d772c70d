#include <sys/mman.h>

#include "os.hpp"

namespace rocjs::cpu::os {

void prefer_huge_pages(void* memory, std::size_t bytes) { madvise(memory, bytes, MADV_HUGEPAGE); }

}  // namespace rocjs::cpu::os
