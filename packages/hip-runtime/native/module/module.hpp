// A loaded code object, with its kernels and variables.
#pragma once

#include <hip/hip_runtime_api.h>

#include <memory>
#include <string>
#include <vector>

#include "device/os.hpp"
#include "device/registry.hpp"
#include "kernel/catalog.hpp"

namespace rocjs::module {

// What keeps a module's code and data in memory. Queued work shares it, and so outlasts the module.
using CodeRef = std::shared_ptr<os::Library>;

class Module {
 public:
  // Reads at most `available` bytes. A failure leaves its cause in failure_cause().
  static hipError_t load(const void* image, size_t available, std::shared_ptr<Module>& module);
  static device::Registry<hipModule_t, Module>& handles();

  Module(CodeRef code, size_t memory_bytes);
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;
  ~Module();

  const std::vector<kernel::KernelRef>& kernels() const { return kernels_; }

  // These take the linker's name, or the alias that the compiler exports for a name expression.
  kernel::KernelRef find_kernel(const char* name) const;
  const RocjsSymbol* find_variable(const char* name) const;
  textureReference* find_texture(const char* name) const;

  // The linker's name for what an alias stands for, or the alias if there is no such name.
  std::string lowered_name(const std::string& alias) const;

 private:
  bool holds(const void* address) const;
  const void* address_of(const char* name) const;

  CodeRef code_;
  size_t memory_bytes_;
  std::vector<kernel::KernelRef> kernels_;
  std::vector<RocjsSymbol> variables_;
};

}  // namespace rocjs::module
