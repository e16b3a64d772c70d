// Work that is still queued when the process exits.
//
// Kernels get a little time to finish, before the program's static objects are destroyed, so that
// what they print is not lost. Work that reaches into the host's memory does not start any more,
// since main's variables are gone; nor does what is queued behind it.
#pragma once

#include "device/operation.hpp"

namespace rocjs::device {

// Arranges for the above, the first time.
void finish_work_at_exit();

// For a stream's thread. Each never returns if the process is exiting, the second only if the
// operation reaches into the host's memory.
void halt_at_exit();
void halt_if_unsafe_at_exit(const Operation& operation);

}  // namespace rocjs::device
