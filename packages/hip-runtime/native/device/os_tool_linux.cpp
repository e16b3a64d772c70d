#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "device/os.hpp"

namespace rocjs::os {

void call_tool(const char* variable, const char* function) {
  const char* path = secure_getenv(variable);
  if (path == nullptr || *path == '\0') return;
  void* tool = dlopen(basename(path), RTLD_NOW | RTLD_NOLOAD);
  if (tool == nullptr) tool = dlopen(path, RTLD_NOW);
  void* entry = tool == nullptr ? nullptr : dlsym(tool, function);
  if (entry == nullptr) {
    static_cast<void>(std::fprintf(stderr, "HIP: cannot use %s: %s\n", variable, dlerror()));
    return;
  }
  reinterpret_cast<void (*)()>(entry)();
}

}  // namespace rocjs::os
