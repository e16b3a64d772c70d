// Events: timed markers in a stream.
#pragma once

#include <chrono>
#include <memory>
#include <mutex>

#include "device/registry.hpp"
#include "device/stream.hpp"

namespace rocjs::graph::capture {
struct Point;
}

namespace rocjs::device {

class Event {
 public:
  using CapturePoint = std::shared_ptr<const graph::capture::Point>;

  explicit Event(unsigned flags) : timed_((flags & hipEventDisableTiming) == 0) {}

  static Registry<hipEvent_t, Event>& handles();
  static hipError_t elapsed(const Event& start, const Event& stop, float& milliseconds);

  hipError_t record(Stream& stream);
  // In a capture, where the event has neither work to follow nor a time.
  void record(CapturePoint point) { replace({{}, nullptr, std::move(point)}); }

  bool is_recorded() const { return latest().time != nullptr; }
  CapturePoint capture_point() const { return latest().point; }

  // The work that the latest recording follows. Empty if there has been none.
  Fence fence() const { return latest().fence; }

 private:
  using Clock = std::chrono::steady_clock;

  // Recording again replaces this whole, so whoever waits for the earlier one is unaffected.
  struct Recording {
    Fence fence;
    std::shared_ptr<Clock::time_point> time;  // set by the time the fence is reached
    CapturePoint point = nullptr;
  };

  Recording latest() const;
  void replace(Recording recording);

  const bool timed_;
  mutable std::mutex mutex_;
  Recording latest_;
};

}  // namespace rocjs::device
