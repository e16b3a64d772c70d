#include "device/memory_pool.hpp"

#include <cstring>
#include <vector>

#include "device/registry.hpp"

namespace rocjs::device {
namespace {

Registry<hipMemPool_t, MemoryPool>& handles() {
  static auto& instance = *new Registry<hipMemPool_t, MemoryPool>;
  return instance;
}

}  // namespace

// One use of a piece of a pool's memory.
class MemoryPool::Block final : public RocjsAllocation {
 public:
  Block(std::shared_ptr<MemoryPool> owner, Spare spare)
      : RocjsAllocation(spare.memory->base, spare.memory->bytes, Kind::kDevice),
        owner(std::move(owner)),
        spare(std::move(spare)) {
    device = this->owner->device_;
    pool = this->owner->handle_;
    freed_by_reset = true;
  }

  ~Block() override {
    if (returned) return;
    owner->take_back(std::move(spare));
    owner->release_excess();
  }

  const std::shared_ptr<MemoryPool> owner;
  Spare spare;  // as it was taken: the work before it may still be running
  bool returned = false;
};

MemoryPool::MemoryPool(int device, size_t max_bytes)
    : device_(device), max_bytes_(max_bytes != 0 ? max_bytes : SIZE_MAX) {
  access_.set(device, hipMemAccessFlagsProtReadWrite);
}

hipMemPool_t MemoryPool::create(int device, size_t max_bytes) {
  const auto pool = std::make_shared<MemoryPool>(device, max_bytes);
  return pool->handle_ = handles().add(pool);
}

std::shared_ptr<MemoryPool> MemoryPool::find(hipMemPool_t handle) { return handles().find(handle); }

hipError_t MemoryPool::destroy(hipMemPool_t handle) {
  const auto pool = find(handle);
  if (!pool || handle == default_of(pool->device_)) return hipErrorInvalidValue;
  handles().remove(handle);
  const Lock lock(pool->mutex_);
  pool->release_threshold_ = 0;
  pool->release_spares(0);
  return hipSuccess;
}

hipMemPool_t MemoryPool::default_of(int device) {
  static const auto& defaults = *[] {
    auto* pools = new std::vector<hipMemPool_t>;
    for (int each = 0; is_device(each); ++each) pools->push_back(create(each, 0));
    return pools;
  }();
  return defaults[device];
}

hipMemPool_t MemoryPool::current_of(int device) {
  hipMemPool_t chosen = settings(device).pool;
  return find(chosen) ? chosen : default_of(device);
}

hipError_t MemoryPool::allocate(size_t bytes, Stream& stream, void*& address) {
  Spare spare = take(bytes, stream);
  if (!spare.memory) {
    // Room may come free when other streams have finished with their spares.
    const hipError_t status = Stream::wait(last_uses());
    if (status != hipSuccess) return status;
    spare = take(bytes, stream);
    if (!spare.memory) return hipErrorOutOfMemory;
  }
  address = publish(AllocationRef(new Block(shared_from_this(), std::move(spare))));
  return address != nullptr ? hipSuccess : hipErrorHostMemoryAlreadyRegistered;
}

hipError_t MemoryPool::free(void* address, Stream& stream) {
  const AllocationRef found = find_allocation(address);
  if (!found || found->on_host() || found->kind == MemoryKind::kVariable) {
    return hipErrorInvalidValue;
  }
  AllocationRef freed = withdraw(address);
  if (!freed) return hipErrorInvalidValue;

  const Fence last_use = stream.horizon();
  std::shared_ptr<MemoryPool> pool;
  if (auto* block = dynamic_cast<Block*>(freed.get())) {
    block->returned = true;
    pool = block->owner;
    pool->take_back({block->spare.memory, last_use, stream.weak_from_this()});
  }
  auto finish = [pool, freed = std::move(freed)] {
    if (pool) pool->release_excess();
  };
  if (!last_use.empty()) return stream.launch(std::move(finish));
  finish();
  return hipSuccess;
}

MemoryPool::Spare MemoryPool::take(size_t bytes, Stream& stream) {
  const Lock lock(mutex_);
  for (auto [next, end] = spares_.equal_range(bytes); next != end; ++next) {
    const Spare& spare = next->second;
    if (spare.freed_on.lock().get() == &stream ||
        (opportunistic_ != 0 && Stream::reached(spare.last_use))) {
      used_.add(bytes);
      return std::move(spares_.extract(next).mapped());
    }
  }
  AllocationRef memory = grow(bytes);
  if (!memory) {
    release_spares(0);
    memory = grow(bytes);
  }
  if (!memory) return {};
  used_.add(bytes);
  return {std::move(memory), {}, {}};
}

AllocationRef MemoryPool::grow(size_t bytes) {
  if (bytes > max_bytes_ - reserved_.current) return nullptr;
  AllocationRef memory = device::allocate(bytes);
  if (memory) reserved_.add(bytes);
  return memory;
}

void MemoryPool::take_back(Spare spare) {
  const size_t bytes = spare.memory->bytes;
  const Lock lock(mutex_);
  used_.current -= bytes;
  spares_.emplace(bytes, std::move(spare));
}

Fence MemoryPool::last_uses() {
  Fence fence;
  const Lock lock(mutex_);
  if (may_wait_ == 0) return fence;
  for (const auto& [bytes, spare] : spares_) {
    fence.insert(fence.end(), spare.last_use.begin(), spare.last_use.end());
  }
  return fence;
}

void MemoryPool::release_spares(size_t bytes_to_hold) {
  for (auto next = spares_.begin(); next != spares_.end() && reserved_.current > bytes_to_hold;) {
    if (Stream::reached(next->second.last_use)) {
      reserved_.current -= next->first;
      next = spares_.erase(next);
    } else {
      ++next;
    }
  }
}

void MemoryPool::release_excess() {
  const Lock lock(mutex_);
  release_spares(release_threshold_);
}

void MemoryPool::trim_to(size_t bytes) {
  const Lock lock(mutex_);
  release_spares(bytes);
}

int* MemoryPool::policy(hipMemPoolAttr attribute) {
  switch (attribute) {
    case hipMemPoolReuseFollowEventDependencies:
      return &follows_events_;
    case hipMemPoolReuseAllowOpportunistic:
      return &opportunistic_;
    case hipMemPoolReuseAllowInternalDependencies:
      return &may_wait_;
    default:
      return nullptr;
  }
}

uint64_t* MemoryPool::figure(hipMemPoolAttr attribute) {
  switch (attribute) {
    case hipMemPoolAttrReleaseThreshold:
      return &release_threshold_;
    case hipMemPoolAttrReservedMemCurrent:
      return &reserved_.current;
    case hipMemPoolAttrReservedMemHigh:
      return &reserved_.high;
    case hipMemPoolAttrUsedMemCurrent:
      return &used_.current;
    case hipMemPoolAttrUsedMemHigh:
      return &used_.high;
    default:
      return nullptr;
  }
}

hipError_t MemoryPool::get(hipMemPoolAttr attribute, void* value) {
  const Lock lock(mutex_);
  if (const int* flag = policy(attribute)) {
    std::memcpy(value, flag, sizeof *flag);
  } else if (const uint64_t* bytes = figure(attribute)) {
    std::memcpy(value, bytes, sizeof *bytes);
  } else {
    return hipErrorInvalidValue;
  }
  return hipSuccess;
}

hipError_t MemoryPool::set(hipMemPoolAttr attribute, const void* value) {
  const Lock lock(mutex_);
  if (int* flag = policy(attribute)) {
    std::memcpy(flag, value, sizeof *flag);
    return hipSuccess;
  }
  if (figure(attribute) == nullptr) return hipErrorInvalidValue;
  uint64_t bytes = 0;
  std::memcpy(&bytes, value, sizeof bytes);
  if (attribute == hipMemPoolAttrReleaseThreshold) {
    release_threshold_ = bytes;
    release_spares(bytes);
  } else if (attribute == hipMemPoolAttrReservedMemHigh && bytes == 0) {
    reserved_.high = reserved_.current;
  } else if (attribute == hipMemPoolAttrUsedMemHigh && bytes == 0) {
    used_.high = used_.current;
  } else {
    return hipErrorInvalidValue;
  }
  return hipSuccess;
}

hipMemAccessFlags MemoryPool::access_of(int device) {
  const Lock lock(mutex_);
  return access_.of(only(device));
}

hipError_t MemoryPool::set_access(AccessList list) {
  const Lock lock(mutex_);
  Access changed = access_;
  changed.set(list);
  if (changed.of(only(device_)) != hipMemAccessFlagsProtReadWrite) return hipErrorInvalidDevice;
  access_ = changed;
  return hipSuccess;
}

}  // namespace rocjs::device
