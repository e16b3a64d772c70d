#include <algorithm>
#include <optional>

#include "abi/entry.hpp"
#include "device/advice.hpp"
#include "device/allocation.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

using Visit = std::function<void(Advice&)>;

bool is_processor(int device) { return device == hipCpuDeviceId || is_device(device); }

int processor_at(const hipMemLocation& location) {
  if (location.type == hipMemLocationTypeHost) return hipCpuDeviceId;
  return is_device(location) ? location.id : hipInvalidDeviceId;
}

hipError_t visit(const void* address, size_t bytes, const Visit& visitor) {
  return visit_advice(address, bytes, visitor) ? hipSuccess : hipErrorInvalidValue;
}

void set_accessed_by(Advice& advice, int device, bool accessed) {
  if (device == hipCpuDeviceId) {
    advice.accessed_by_host = accessed;
  } else {
    advice.accessed_by = (advice.accessed_by & ~only(device)) | (accessed ? only(device) : 0);
  }
}

// What holds for all pages of a range.
struct Consensus {
  std::optional<Advice> shared;
  bool any_coarse_grain = false;

  void operator()(const Advice& advice) {
    Advice& all = shared ? *shared : shared.emplace(advice);
    any_coarse_grain |= advice.coarse_grain;
    all.coarse_grain &= advice.coarse_grain;
    all.read_mostly &= advice.read_mostly;
    all.accessed_by_host &= advice.accessed_by_host;
    all.accessed_by &= advice.accessed_by;
    if (all.preferred != advice.preferred) all.preferred = hipInvalidDeviceId;
    if (all.last_prefetch != advice.last_prefetch) all.last_prefetch = hipInvalidDeviceId;
  }
};

// Fills the room that is left over with hipInvalidDeviceId.
void list_accessors(const Advice& advice, int* list, size_t room) {
  std::fill_n(list, room, hipInvalidDeviceId);
  size_t count = 0;
  for (int device = 0; is_device(device) && count < room; ++device) {
    if ((advice.accessed_by & only(device)) != 0) list[count++] = device;
  }
  if (advice.accessed_by_host && count < room) list[count] = hipCpuDeviceId;
}

}  // namespace

hipError_t hipMemAdvise(const void* pointer, size_t bytes, hipMemoryAdvise advice, int device) {
  const auto apply = [&](const Visit& change) { return visit(pointer, bytes, change); };
  switch (advice) {
    case hipMemAdviseSetReadMostly:
    case hipMemAdviseUnsetReadMostly:
      return apply([&](Advice& page) { page.read_mostly = advice == hipMemAdviseSetReadMostly; });
    case hipMemAdviseSetCoarseGrain:
    case hipMemAdviseUnsetCoarseGrain:
      return apply([&](Advice& page) { page.coarse_grain = advice == hipMemAdviseSetCoarseGrain; });
    case hipMemAdviseSetPreferredLocation:
      if (!is_processor(device)) return hipErrorInvalidDevice;
      return apply([&](Advice& page) { page.preferred = device; });
    case hipMemAdviseUnsetPreferredLocation:
      return apply([](Advice& page) { page.preferred = hipInvalidDeviceId; });
    case hipMemAdviseSetAccessedBy:
    case hipMemAdviseUnsetAccessedBy:
      if (!is_processor(device)) return hipErrorInvalidDevice;
      return apply([&](Advice& page) {
        set_accessed_by(page, device, advice == hipMemAdviseSetAccessedBy);
      });
  }
  return hipErrorInvalidValue;
}

hipError_t hipMemAdvise_v2(const void* pointer, size_t bytes, hipMemoryAdvise advice,
                           hipMemLocation location) {
  return abi::hipMemAdvise(pointer, bytes, advice, processor_at(location));
}

hipError_t hipMemPrefetchAsync(const void* pointer, size_t bytes, int device, hipStream_t handle) {
  if (!is_processor(device)) return hipErrorInvalidDevice;
  return with(handle, [&](Stream&) {
    return visit(pointer, bytes, [&](Advice& page) { page.last_prefetch = device; });
  });
}

hipError_t hipMemPrefetchAsync_v2(const void* pointer, size_t bytes, hipMemLocation location,
                                  unsigned flags, hipStream_t stream) {
  if (flags != 0) return hipErrorInvalidValue;
  return abi::hipMemPrefetchAsync(pointer, bytes, processor_at(location), stream);
}

// The host may use managed memory at any time, so there is nothing for an attachment to allow.
hipError_t hipStreamAttachMemAsync(hipStream_t handle, void* pointer, size_t bytes,
                                   unsigned flags) {
  const bool known =
      flags == hipMemAttachGlobal || flags == hipMemAttachHost || flags == hipMemAttachSingle;
  if (!known || pointer == nullptr || claim(pointer, bytes, hipMemAccessFlagsProtNone).refused) {
    return hipErrorInvalidValue;
  }
  return with(handle, [](Stream&) { return hipSuccess; });
}

hipError_t hipMemRangeGetAttribute(void* data, size_t data_bytes, hipMemRangeAttribute attribute,
                                   const void* pointer, size_t bytes) {
  if (data == nullptr || data_bytes == 0 || data_bytes % sizeof(int) != 0)
    return hipErrorInvalidValue;
  Consensus consensus;
  if (!visit_advice(pointer, bytes, std::ref(consensus))) return hipErrorInvalidValue;
  const Advice advice = consensus.shared.value_or(Advice{});
  auto* out = static_cast<int*>(data);
  switch (attribute) {
    case hipMemRangeAttributeReadMostly:
      return store<int>(out, advice.read_mostly ? 1 : 0);
    case hipMemRangeAttributePreferredLocation:
      return store(out, advice.preferred);
    case hipMemRangeAttributeLastPrefetchLocation:
      return store(out, advice.last_prefetch);
    case hipMemRangeAttributeAccessedBy:
      list_accessors(advice, out, data_bytes / sizeof(int));
      return hipSuccess;
    case hipMemRangeAttributeCoherencyMode:
      if (advice.coarse_grain) return store<int>(out, hipMemRangeCoherencyModeCoarseGrain);
      return store<int>(out, consensus.any_coarse_grain ? hipMemRangeCoherencyModeIndeterminate
                                                        : hipMemRangeCoherencyModeFineGrain);
  }
  return hipErrorInvalidValue;
}

hipError_t hipMemRangeGetAttributes(void** data, size_t* data_bytes,
                                    hipMemRangeAttribute* attributes, size_t count,
                                    const void* pointer, size_t bytes) {
  if (data == nullptr || data_bytes == nullptr || attributes == nullptr || count == 0)
    return hipErrorInvalidValue;
  hipError_t status = hipSuccess;
  for (size_t i = 0; i < count && status == hipSuccess; ++i) {
    status = abi::hipMemRangeGetAttribute(data[i], data_bytes[i], attributes[i], pointer, bytes);
  }
  return status;
}

}  // namespace rocjs::abi
