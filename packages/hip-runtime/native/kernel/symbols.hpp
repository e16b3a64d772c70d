// Parts of __device__, __constant__ and __managed__ variables.
#pragma once

#include "kernel/catalog.hpp"

namespace rocjs::kernel {

enum class Access { kRead, kWrite };

// Finds the `bytes` that start `offset` into a variable, if it has them.
inline hipError_t symbol_range(const void* symbol, size_t bytes, size_t offset, Access access,
                               void*& address) {
  const auto found = find_symbol(symbol);
  if (!found || found->address != symbol) return hipErrorInvalidSymbol;
  if (offset > found->bytes || bytes > found->bytes - offset) return hipErrorInvalidValue;
  if (access == Access::kWrite && found->read_only != 0) return hipErrorInvalidValue;
  address = static_cast<char*>(found->address) + offset;
  return hipSuccess;
}

}  // namespace rocjs::kernel
