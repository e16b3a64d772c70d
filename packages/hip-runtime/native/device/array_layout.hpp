// Where the elements of each live hipArray are, which is all that a copy needs to know of it.
#pragma once

#include <hip/hip_runtime_api.h>

#include <optional>

namespace rocjs::device {

struct ArrayLayout {
  void* data;
  size_t pitch;      // in bytes; a slice is `extent.height` rows
  hipExtent extent;  // in elements, and at least 1 each way
  size_t element_bytes;
};

void remember_array(hipArray_const_t array, const ArrayLayout& layout);
void forget_array(hipArray_const_t array);
std::optional<ArrayLayout> layout_of(hipArray_const_t array);

}  // namespace rocjs::device
