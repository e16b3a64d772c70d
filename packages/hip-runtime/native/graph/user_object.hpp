// A program's own resources, which live for as long as a graph or one of its launches needs them.
#pragma once

#include <hip/hip_runtime_api.h>

#include <cstdint>
#include <map>
#include <memory>

namespace rocjs::graph {

// The references of one holder: the program, or a graph. Dropping an object's last pointer runs the
// program's destructor.
class References {
 public:
  using Object = std::shared_ptr<const void>;

  void add(hipUserObject_t handle, Object object, uint64_t count) {
    Held& held = held_[handle];
    held = {std::move(object), held.count + count};
  }

  // Null unless at least `count` references to it are held.
  Object find(hipUserObject_t handle, uint64_t count = 1) const {
    const auto found = held_.find(handle);
    return found != held_.end() && found->second.count >= count ? found->second.object : nullptr;
  }

  // As `find`, and gives those references up.
  Object take(hipUserObject_t handle, uint64_t count) {
    Object object = find(handle, count);
    if (object && (held_[handle].count -= count) == 0) held_.erase(handle);
    return object;
  }

  bool empty() const { return held_.empty(); }

 private:
  struct Held {
    Object object;
    uint64_t count = 0;
  };
  std::map<hipUserObject_t, Held> held_;
};

}  // namespace rocjs::graph
