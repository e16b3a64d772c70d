#include "device/advice.hpp"

#include <map>
#include <mutex>

#include "device/allocation.hpp"

namespace rocjs::device {

// The advice for each page, as the pages at which it changes.
class AdviceMap {
 public:
  void visit(size_t first_page, size_t end_page, const std::function<void(Advice&)>& visitor) {
    const auto end = split(end_page);
    for (auto run = split(first_page); run != end; ++run) visitor(run->second);
  }

 private:
  std::map<size_t, Advice>::iterator split(size_t page) {
    return runs_.try_emplace(page, std::prev(runs_.upper_bound(page))->second).first;
  }

  std::map<size_t, Advice> runs_{{0, Advice{}}};
};

bool visit_advice(const void* address, size_t bytes, const std::function<void(Advice&)>& visit) {
  constexpr size_t kPageBytes = 4096;
  static std::mutex mutex;
  static auto& elsewhere = *new std::shared_ptr<AdviceMap>;

  const auto [allocation, refused] = claim(address, bytes, hipMemAccessFlagsProtNone);
  if (address == nullptr || bytes == 0 || bytes > PTRDIFF_MAX || refused) return false;
  // An allocation starts a page of its own, as it would on a GPU, and its advice ends with it.
  const bool own = allocation && allocation->kind != MemoryKind::kMapped;
  const size_t offset = reinterpret_cast<uintptr_t>(address) -
                        (own ? reinterpret_cast<uintptr_t>(allocation->base) : 0);
  const std::lock_guard lock(mutex);
  std::shared_ptr<AdviceMap>& map = own ? allocation->advice : elsewhere;
  if (!map) map = std::make_shared<AdviceMap>();
  map->visit(offset / kPageBytes,
             offset / kPageBytes + (offset % kPageBytes + bytes - 1) / kPageBytes + 1, visit);
  return true;
}

}  // namespace rocjs::device
