#include <dlfcn.h>
#include <sys/mman.h>

#include <algorithm>

#include "os.hpp"

namespace rocjs::collectives::os {

std::shared_ptr<std::byte> map_zeros(std::size_t bytes) {
  const std::size_t length = std::max<std::size_t>(bytes, 1);
  void* start = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return {};
  madvise(start, length, MADV_HUGEPAGE);
  return {static_cast<std::byte*>(start), [length](std::byte* at) { munmap(at, length); }};
}

void* open_library(const std::string& file, std::string& reason) {
  void* library = dlopen(file.c_str(), RTLD_NOW | RTLD_GLOBAL);
  if (library == nullptr) reason = dlerror();
  return library;
}

void* find_symbol(void* library, const char* name) { return dlsym(library, name); }

}  // namespace rocjs::collectives::os
