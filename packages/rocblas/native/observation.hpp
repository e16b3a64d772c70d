// Shows a call to the runtime's observer, if it has one.
#pragma once

#include <algorithm>
#include <array>

#include "frame_layout.hpp"
#include "rocjs/device_api.h"

namespace rocjs::binding {

// Lasts from before the operands are bound until the work is done or queued. The observer may run
// JavaScript at either end, and never in between.
class Observation {
 public:
  // A Work has Call's `describe`.
  template <class Work>
  Observation(const RocjsDeviceApi& device, double* frame, const Work& work)
      : observer_(__atomic_load_n(device.observer, __ATOMIC_ACQUIRE)) {
    if (observer_ != nullptr) [[unlikely]] {
      enter(frame, work);
    }
  }
  Observation(const Observation&) = delete;
  Observation& operator=(const Observation&) = delete;
  ~Observation() {
    if (observer_ != nullptr) [[unlikely]] {
      observer_->exit_library(&span_);
    }
  }

  // The hipError_t with which the observer refuses the call, or 0.
  [[nodiscard]] int refusal() const { return refusal_; }

  void start(bool queued) {
    if (observer_ != nullptr) [[unlikely]] {
      observer_->start_library(&span_, static_cast<int>(queued));
    }
  }

 private:
  template <class Work>
  [[gnu::noinline]] void enter(double* frame, const Work& work) {
    if (frame[frame::kStream] < 0 || !work.describe(call_)) {
      observer_ = nullptr;
      return;
    }
    // That JavaScript may write the frame, of which the work has copied only the slots.
    std::array<double, frame::kFirstSlot> header;
    std::copy_n(frame, header.size(), header.begin());
    refusal_ = observer_->enter_library(&span_, &call_);
    std::ranges::copy(header, frame);
  }

  const RocjsObserver* observer_;
  int refusal_ = 0;
  RocjsSpan span_;
  RocjsLibraryCall call_;
};

}  // namespace rocjs::binding
