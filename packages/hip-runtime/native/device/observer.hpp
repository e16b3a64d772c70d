// Where the observer of rocjs/observer.h is kept.
#pragma once

#include <rocjs/observer.h>

namespace rocjs::device {

inline const RocjsObserver* observer_slot = nullptr;

// Null unless a tool is watching.
inline const RocjsObserver* observer() { return __atomic_load_n(&observer_slot, __ATOMIC_ACQUIRE); }

}  // namespace rocjs::device
