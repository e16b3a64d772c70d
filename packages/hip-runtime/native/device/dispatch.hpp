// The two moments in the life of every operation: it is handed to a stream, and it runs.
#pragma once

#include <rocjs/observer.h>

#include <cstdint>

#include "device/operation.hpp"

namespace rocjs::device {

// What travels with an operation from the first moment to the second.
struct Dispatch {
  uint64_t stream_id = 0;  // 0 for a device's null stream
  int device = 0;
  const RocjsObserver* observer = nullptr;  // if it wants to see the run
  RocjsTicket ticket{};
};

// Called on the submitting thread, once for each run to come: a captured operation gets here when
// its graph is launched.
Dispatch announce(const Operation& operation, uint64_t stream_id, int device);

// Runs the operation, on a stream's thread or on the submitting one.
hipError_t execute(const Operation& operation, const Dispatch& dispatch);

}  // namespace rocjs::device
