#include "device/dispatch.hpp"

#include <new>

namespace rocjs::device {

Dispatch announce(const Operation& /*operation*/, uint64_t stream_id, int device) {
  return {stream_id, device};
}

hipError_t execute(const Operation& operation, const Dispatch& /*dispatch*/) {
  try {
    return operation.run();
  } catch (const std::bad_alloc&) {
    return hipErrorOutOfMemory;
  }
}

}  // namespace rocjs::device
