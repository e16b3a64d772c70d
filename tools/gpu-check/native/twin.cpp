// What the CPU device knows of a twin's kernels. Its headers cannot be included beside a vendor's.
#include <map>

#include "rocjs/module_extensions.h"

namespace stand_in {

void* cpu_symbol(const char* name);

namespace {
// By the handle of each function that has been loaded.
std::map<const void*, const RocjsKernel*> kernels;
}  // namespace

void note_kernels(void* module) {
  const auto describe =
      reinterpret_cast<decltype(&rocjsModuleGetKernel)>(cpu_symbol("rocjsModuleGetKernel"));
  RocjsModuleKernel kernel{};
  for (unsigned i = 0; describe(&kernel, static_cast<hipModule_t>(module), i) == hipSuccess; ++i) {
    kernels[kernel.code->address] = kernel.code;
  }
}

unsigned parameter_count(const void* function) { return kernels.at(function)->parameter_count; }

bool is_pointer(const void* function, unsigned parameter) {
  return kernels.at(function)->parameters[parameter].kind == ROCJS_TYPE_POINTER;
}

}  // namespace stand_in
