// The one thread pool of the process.
#pragma once

#include <cstdint>

namespace rocjs::device {

using Task = void (*)(void* data, int64_t index);

// RocjsDeviceApi::parallel_for, which states the contract.
void parallel_for(int64_t count, Task task, void* data);

template <class Body>
void parallel_for(int64_t count, Body body) {
  parallel_for(
      count, [](void* data, int64_t index) { (*static_cast<Body*>(data))(index); }, &body);
}

}  // namespace rocjs::device
