// Loads the tool that ROCJS_TOOL_LIB names, as libroctx64 loads.
#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

[[gnu::constructor]] void attach_tool() {
  const char* path = secure_getenv("ROCJS_TOOL_LIB");
  if (path == nullptr || *path == '\0') return;
  // The program may have loaded its own copy of the tool, and there must be only one.
  void* tool = dlopen(basename(path), RTLD_NOW | RTLD_NOLOAD);
  if (tool == nullptr) tool = dlopen(path, RTLD_NOW);
  if (void* attach = tool != nullptr ? dlsym(tool, "rocjsToolAttach") : nullptr) {
    reinterpret_cast<void (*)()>(attach)();
  } else {
    static_cast<void>(std::fprintf(stderr, "roctx: cannot use ROCJS_TOOL_LIB: %s\n", dlerror()));
  }
}

}  // namespace
