#include "graph/graph_memory.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>

namespace rocjs::graph {
namespace {

struct Books {
  std::mutex mutex;
  std::map<const void*, std::weak_ptr<GraphMemory>> by_address;
  // For each device, by hipGraphMemAttributeType: a figure is followed by its high-water mark.
  std::map<int, std::array<uint64_t, 4>> usage;

  void book(const hipMemAllocNodeParams& block, hipGraphMemAttributeType figure, bool gained) {
    auto& figures = usage[block.poolProps.location.id];
    figures[figure] += gained ? block.bytesize : -block.bytesize;
    figures[figure + 1] = std::max(figures[figure + 1], figures[figure]);
  }
};

Books& books() {
  static Books& instance = *new Books;
  return instance;
}

}  // namespace

GraphMemory::GraphMemory(const hipMemAllocNodeParams& parameters, device::AllocationRef block)
    : parameters_(parameters),
      access_(parameters.accessDescs, parameters.accessDescs + parameters.accessDescCount) {
  block->device = parameters.poolProps.location.id;
  parameters_.accessDescs = access_.data();
  parameters_.dptr = device::publish(std::move(block));
  const std::lock_guard lock(books().mutex);
  books().book(parameters_, hipGraphMemAttrReservedMemCurrent, true);
}

GraphMemory::~GraphMemory() {
  const std::lock_guard lock(books().mutex);
  books().by_address.erase(parameters_.dptr);
  books().book(parameters_, hipGraphMemAttrReservedMemCurrent, false);
  device::withdraw(parameters_.dptr);
}

hipError_t GraphMemory::create(const hipMemAllocNodeParams& parameters,
                               std::shared_ptr<GraphMemory>& memory) {
  if (parameters.bytesize == 0 || parameters.poolProps.allocType != hipMemAllocationTypePinned ||
      !device::is_device(parameters.poolProps.location) ||
      (parameters.accessDescs == nullptr && parameters.accessDescCount > 0)) {
    return hipErrorInvalidValue;
  }
  device::AllocationRef block = device::allocate(parameters.bytesize);
  if (!block) return hipErrorOutOfMemory;
  memory = std::make_shared<GraphMemory>(parameters, std::move(block));
  if (memory->parameters_.dptr == nullptr) return hipErrorHostMemoryAlreadyRegistered;
  const std::lock_guard lock(books().mutex);
  books().by_address[memory->parameters_.dptr] = memory;
  return hipSuccess;
}

std::shared_ptr<GraphMemory> GraphMemory::find(const void* address) {
  const std::lock_guard lock(books().mutex);
  const auto found = books().by_address.find(address);
  return found == books().by_address.end() ? nullptr : found->second.lock();
}

uint64_t GraphMemory::usage(int device, hipGraphMemAttributeType attribute) {
  const std::lock_guard lock(books().mutex);
  return books().usage[device][attribute];
}

void GraphMemory::reset_usage(int device, hipGraphMemAttributeType attribute) {
  const std::lock_guard lock(books().mutex);
  auto& figures = books().usage[device];
  figures[attribute] = figures[attribute - 1];
}

bool GraphMemory::is_allocated() const {
  const std::lock_guard lock(books().mutex);
  return self_ != nullptr;
}

bool GraphMemory::set_allocated(bool allocated) {
  const auto self = shared_from_this();
  const std::lock_guard lock(books().mutex);
  if (allocated == (self_ != nullptr)) return false;
  self_ = allocated ? self : nullptr;
  books().book(parameters_, hipGraphMemAttrUsedMemCurrent, allocated);
  return true;
}

bool free_any(const void* address) {
  const auto memory = GraphMemory::find(address);
  return memory ? memory->set_allocated(false) : device::withdraw(address) != nullptr;
}

}  // namespace rocjs::graph
