#include "device/array_layout.hpp"

#include <mutex>
#include <unordered_map>

namespace rocjs::device {
namespace {

struct Arrays {
  std::mutex mutex;
  std::unordered_map<hipArray_const_t, ArrayLayout> layouts;
};

Arrays& arrays() {
  static Arrays& instance = *new Arrays;
  return instance;
}

}  // namespace

void remember_array(hipArray_const_t array, const ArrayLayout& layout) {
  const std::lock_guard lock(arrays().mutex);
  arrays().layouts.insert_or_assign(array, layout);
}

void forget_array(hipArray_const_t array) {
  const std::lock_guard lock(arrays().mutex);
  arrays().layouts.erase(array);
}

std::optional<ArrayLayout> layout_of(hipArray_const_t array) {
  const std::lock_guard lock(arrays().mutex);
  const auto found = arrays().layouts.find(array);
  return found == arrays().layouts.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace rocjs::device
