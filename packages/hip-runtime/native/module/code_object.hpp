// A code object is an ELF shared object for this machine.
#pragma once

#include <hip/hip_runtime_api.h>

#include <cstddef>

namespace rocjs::module {

struct CodeObjectLayout {
  size_t file_bytes = 0;
  size_t memory_bytes = 0;  // from its base, once loaded
};

// Reads the layout from at most `available` bytes. A failure leaves its cause in failure_cause().
hipError_t inspect(const void* image, size_t available, CodeObjectLayout& layout);

}  // namespace rocjs::module
