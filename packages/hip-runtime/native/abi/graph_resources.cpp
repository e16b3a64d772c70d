// What graphs keep alive: their memory, and the program's own objects.
#include <climits>

#include "abi/graph_handles.hpp"

namespace rocjs::abi {

using namespace graph;

namespace {

// Guarded by the lock of the graphs.
References& programs_references() {
  static References& instance = *new References;
  return instance;
}

bool is_count(unsigned count) { return count > 0 && count <= INT_MAX; }

hipError_t release(References& holder, hipUserObject_t object, unsigned count) {
  return is_count(count) && holder.take(object, count) ? hipSuccess : hipErrorInvalidValue;
}

// The new references are made from the program's or, with `move`, taken from them.
hipError_t retain_object(References& holder, hipUserObject_t handle, unsigned count, bool move) {
  if (!is_count(count)) return hipErrorInvalidValue;
  auto object =
      move ? programs_references().take(handle, count) : programs_references().find(handle);
  if (!object) return hipErrorInvalidValue;
  holder.add(handle, std::move(object), count);
  return hipSuccess;
}

}  // namespace

hipError_t hipDeviceGetGraphMemAttribute(int device, hipGraphMemAttributeType attribute,
                                         void* value) {
  if (!device::is_device(device)) return hipErrorInvalidDevice;
  if (static_cast<unsigned>(attribute) > hipGraphMemAttrReservedMemHigh) {
    return hipErrorInvalidValue;
  }
  return store(static_cast<uint64_t*>(value), GraphMemory::usage(device, attribute));
}

hipError_t hipDeviceSetGraphMemAttribute(int device, hipGraphMemAttributeType attribute,
                                         void* value) {
  if (!device::is_device(device)) return hipErrorInvalidDevice;
  const bool is_mark =
      attribute == hipGraphMemAttrUsedMemHigh || attribute == hipGraphMemAttrReservedMemHigh;
  if (!is_mark || value == nullptr || *static_cast<const uint64_t*>(value) != 0) {
    return hipErrorInvalidValue;
  }
  GraphMemory::reset_usage(device, attribute);
  return hipSuccess;
}

hipError_t hipDeviceGraphMemTrim(int device) {
  return device::is_device(device) ? hipSuccess : hipErrorInvalidDevice;
}

hipError_t hipUserObjectCreate(hipUserObject_t* object, void* data, hipHostFn_t destroy,
                               unsigned references, unsigned flags) {
  if (object == nullptr || destroy == nullptr || !is_count(references) ||
      flags != hipUserObjectNoDestructorSync) {
    return hipErrorInvalidValue;
  }
  *object = reinterpret_cast<hipUserObject_t>(device::next_handle());
  const auto owner = std::make_shared<std::shared_ptr<void>>(data, destroy);  // `data` may be null
  const auto guard = lock();
  programs_references().add(*object, owner, references);
  return hipSuccess;
}

hipError_t hipUserObjectRetain(hipUserObject_t object, unsigned count) {
  const auto guard = lock();
  return retain_object(programs_references(), object, count, false);
}

hipError_t hipUserObjectRelease(hipUserObject_t object, unsigned count) {
  const auto guard = lock();
  return release(programs_references(), object, count);
}

hipError_t hipGraphRetainUserObject(hipGraph_t handle, hipUserObject_t object, unsigned count,
                                    unsigned flags) {
  if (flags > hipGraphUserObjectMove) return hipErrorInvalidValue;
  return with(handle, [&](Graph& graph) {
    return retain_object(graph.user_objects, object, count, flags == hipGraphUserObjectMove);
  });
}

hipError_t hipGraphReleaseUserObject(hipGraph_t handle, hipUserObject_t object, unsigned count) {
  return with(handle, [&](Graph& graph) { return release(graph.user_objects, object, count); });
}

}  // namespace rocjs::abi
