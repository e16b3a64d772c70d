// The kernels and device variables of all code that is loaded.
#pragma once

#include <rocjs/kernel_abi.h>

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace rocjs::kernel {

struct Kernel {
  explicit Kernel(const RocjsKernel& code);

  const RocjsKernel& code;      // good while its program or library stays loaded
  std::string name;             // as a profiler shows it: "scale<float>(float*, int)"
  std::string symbol;           // as the linker knows it
  std::vector<size_t> offsets;  // of each argument in a buffer that has them all, aligned
  size_t argument_bytes = 0;
  size_t argument_alignment = alignof(void*);

  // What hipFuncSetAttribute has set, or -1.
  std::atomic<int> max_dynamic_shared{-1};
  std::atomic<int> shared_carveout{-1};

  // For a module's kernel: its code, which launches keep loaded, and whether the module has gone.
  std::weak_ptr<void> library;
  std::atomic<bool> unloaded{false};
};

using KernelRef = std::shared_ptr<Kernel>;

// Null unless `address` is that of a __global__ function.
KernelRef find_kernel(const void* address);
std::vector<KernelRef> all_kernels();

// The variable that `address` points into.
std::optional<RocjsSymbol> find_symbol(const void* address);
std::vector<RocjsSymbol> all_symbols();

}  // namespace rocjs::kernel
