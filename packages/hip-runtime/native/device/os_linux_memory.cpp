#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "device/os.hpp"

namespace rocjs::os {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;
constexpr int kAnonymous = MAP_PRIVATE | MAP_ANONYMOUS;

// A file that could shrink would take mapped pages with it.
constexpr int kFixedSize = F_SEAL_SHRINK | F_SEAL_GROW;

size_t round_up(size_t value, size_t unit) { return (value + unit - 1) / unit * unit; }

int bits(Protection protection) {
  if (protection == Protection::kNone) return PROT_NONE;
  return protection == Protection::kRead ? PROT_READ : PROT_READ | PROT_WRITE;
}

// Maps more than the whole pages asked for, and then trims both ends.
void* map_aligned(size_t length, size_t alignment, int protection, int flags) {
  const size_t slack = alignment - page_bytes();
  if (length > SIZE_MAX - slack) return nullptr;
  void* mapped = mmap(nullptr, length + slack, protection, flags, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const auto address = reinterpret_cast<uintptr_t>(mapped);
  const size_t head = round_up(address, alignment) - address;
  char* start = static_cast<char*>(mapped) + head;
  if (head > 0) munmap(mapped, head);
  if (head < slack) munmap(start + length, slack - head);
  return start;
}

}  // namespace

size_t page_bytes() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

void* map_pages(size_t bytes) {
  // Only aligned ranges get huge pages.
  const size_t length = round_up(bytes, page_bytes());
  const bool huge = length >= kHugePage;
  void* start =
      map_aligned(length, huge ? kHugePage : page_bytes(), PROT_READ | PROT_WRITE, kAnonymous);
  if (start != nullptr && huge) madvise(start, length, MADV_HUGEPAGE);
  return start;
}

void unmap_pages(void* address, size_t bytes) { munmap(address, bytes); }

void* reserve_pages(size_t bytes, size_t alignment, void* wish) {
  constexpr int kFlags = kAnonymous | MAP_NORESERVE;
  if (wish != nullptr && reinterpret_cast<uintptr_t>(wish) % alignment == 0) {
    void* granted = mmap(wish, bytes, PROT_NONE, kFlags, -1, 0);
    if (granted == wish) return granted;
    if (granted != MAP_FAILED) munmap(granted, bytes);
  }
  return map_aligned(bytes, alignment, PROT_NONE, kFlags);
}

bool map_file(void* address, size_t bytes, int file, size_t offset, Protection protection) {
  return mmap(address, bytes, bits(protection), MAP_SHARED | MAP_FIXED, file,
              static_cast<off_t>(offset)) != MAP_FAILED;
}

bool blank_pages(void* address, size_t bytes, Protection protection) {
  return mmap(address, bytes, bits(protection), kAnonymous | MAP_NORESERVE | MAP_FIXED, -1, 0) !=
         MAP_FAILED;
}

bool protect_pages(void* address, size_t bytes, Protection protection) {
  return mprotect(address, bytes, bits(protection)) == 0;
}

int create_memory_file(size_t bytes) {
  const int file = memfd_create("rocjs", MFD_CLOEXEC | MFD_ALLOW_SEALING);
  if (file < 0) return -1;
  if (ftruncate(file, static_cast<off_t>(bytes)) == 0 && fcntl(file, F_ADD_SEALS, kFixedSize) == 0)
    return file;
  close(file);
  return -1;
}

int duplicate_file(int file) { return fcntl(file, F_DUPFD_CLOEXEC, 0); }

size_t memory_file_bytes(int file) {
  struct stat status {};
  const int seals = fcntl(file, F_GET_SEALS);
  if (seals < 0 || (seals & kFixedSize) != kFixedSize || fstat(file, &status) != 0) return 0;
  return static_cast<size_t>(status.st_size);
}

void close_file(int file) { close(file); }

void* map_stack(size_t bytes, bool guarded) {
  const size_t length = page_bytes() + bytes;
  void* mapped = mmap(nullptr, length, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  if (guarded) {
    mprotect(mapped, page_bytes(), PROT_NONE);
  } else {
    madvise(mapped, length, MADV_NOHUGEPAGE);  // Neighbours merge into one large mapping.
  }
  return static_cast<char*>(mapped) + page_bytes();
}

void unmap_stack(void* bottom, size_t bytes) {
  munmap(static_cast<char*>(bottom) - page_bytes(), page_bytes() + bytes);
}

bool is_static_data(const void* address, size_t bytes, bool writable) {
  auto holds = [=](const dl_phdr_info& image, const ElfW(Phdr) & segment) {
    const uintptr_t offset =
        reinterpret_cast<uintptr_t>(address) - image.dlpi_addr - segment.p_vaddr;
    return segment.p_type == PT_LOAD && (!writable || (segment.p_flags & PF_W) != 0) &&
           offset < segment.p_memsz && bytes <= segment.p_memsz - offset;
  };
  const auto search = [](dl_phdr_info* image, size_t, void* test) {
    for (int index = 0; index < image->dlpi_phnum; ++index) {
      if ((*static_cast<decltype(holds)*>(test))(*image, image->dlpi_phdr[index])) return 1;
    }
    return 0;
  };
  return dl_iterate_phdr(search, &holds) != 0;
}

bool has_address_sanitizer() {
  static const bool found = dlsym(RTLD_DEFAULT, "__asan_init") != nullptr;
  return found;
}

}  // namespace rocjs::os
