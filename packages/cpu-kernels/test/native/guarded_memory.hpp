// Memory between two pages that fault on any access.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>

#include "harness.hpp"
#include "rounding.hpp"

namespace rocjs::cpu::test {

// Which end of an operand touches a guard page.
enum class Guard : std::uint8_t { kAfter, kBefore };

// A distance of 2^31 elements. An emulator keeps a record of every mapped page, so under --reduced
// it is 2^31 bytes.
template <class T>
Index far_offset() {
  return (Index{1} << 31) / (reduced() ? Index{sizeof(T)} : 1);
}

// Pages cost nothing until they are touched, so the capacity may be many gigabytes.
class GuardedMemory {
 public:
  explicit GuardedMemory(Index capacity) : capacity_(round_up(capacity, page_)) {
    void* mapping = mmap(nullptr, capacity_ + 2 * page_, PROT_NONE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    EXPECT(mapping != MAP_FAILED);
    begin_ = static_cast<std::byte*>(mapping) + page_;
    // QEMU refuses an empty range.
    EXPECT(capacity_ == 0 || mprotect(begin_, capacity_, PROT_READ | PROT_WRITE) == 0);
#ifdef MADV_NOHUGEPAGE
    madvise(begin_, capacity_, MADV_NOHUGEPAGE);
#endif
  }
  GuardedMemory(const GuardedMemory&) = delete;
  GuardedMemory& operator=(const GuardedMemory&) = delete;
  ~GuardedMemory() { munmap(begin_ - page_, capacity_ + 2 * page_); }

  template <class T>
  [[nodiscard]] T* place(Index count, Guard guard = Guard::kAfter) const {
    const Index bytes = count * Index{sizeof(T)};
    EXPECT(bytes <= capacity_);
    return reinterpret_cast<T*>(guard == Guard::kBefore ? begin_ : begin_ + capacity_ - bytes);
  }

 private:
  Index page_ = sysconf(_SC_PAGESIZE);
  Index capacity_;
  std::byte* begin_ = nullptr;
};

}  // namespace rocjs::cpu::test
