#include "gemm/packing_buffer.hpp"

#include <cstdlib>
#include <memory>
#include <new>

#include "os.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kSmallBuffer = Index{128} * 1024;
constexpr Index kHugePage = Index{2} * 1024 * 1024;

struct Free {
  void operator()(std::byte* memory) const { std::free(memory); }
};

enum class Use : std::uint8_t { kPanels, kSums };

template <Use>
std::byte* thread_buffer(Index bytes) {
  thread_local std::unique_ptr<std::byte, Free> buffer;
  thread_local Index capacity = 0;
  if (bytes <= capacity) return buffer.get();

  buffer.reset();
  capacity = 0;
  const Index unit = bytes <= kSmallBuffer ? kSmallBuffer : kHugePage;
  const Index size = round_up(bytes, unit);
  buffer.reset(static_cast<std::byte*>(std::aligned_alloc(unit, size)));
  if (!buffer) throw std::bad_alloc();
  // L2 is indexed by physical address: only on a huge page does a block spread evenly over it.
  if (unit == kHugePage) os::prefer_huge_pages(buffer.get(), size);
  capacity = size;
  return buffer.get();
}

}  // namespace

std::byte* packing_buffer(Index bytes) { return thread_buffer<Use::kPanels>(bytes); }
std::byte* sums_buffer(Index bytes) { return thread_buffer<Use::kSums>(bytes); }

}  // namespace rocjs::cpu
