#pragma once

#include "kernel/launch.hpp"

namespace rocjs::abi {

// Checks a launch and queues it, between the events that are not null.
hipError_t submit_launch(kernel::LaunchRequest request, hipStream_t handle,
                         hipEvent_t start = nullptr, hipEvent_t stop = nullptr);

}  // namespace rocjs::abi
