#include "device/event.hpp"

namespace rocjs::device {

Registry<hipEvent_t, Event>& Event::handles() {
  static auto& instance = *new Registry<hipEvent_t, Event>;
  return instance;
}

Event::Recording Event::latest() const {
  const std::lock_guard lock(mutex_);
  return latest_;
}

void Event::replace(Recording recording) {
  const std::lock_guard lock(mutex_);
  latest_ = std::move(recording);
}

hipError_t Event::record(Stream& stream) {
  Recording recording{{}, std::make_shared<Clock::time_point>()};
  const auto stamp = [time = recording.time] { *time = Clock::now(); };
  if (stream.horizon().empty()) {
    stamp();
  } else {
    const hipError_t status = stream.launch(stamp, {}, &recording.fence.emplace_back());
    if (status != hipSuccess) return status;
  }
  replace(std::move(recording));
  return hipSuccess;
}

hipError_t Event::elapsed(const Event& start, const Event& stop, float& milliseconds) {
  const Recording from = start.latest();
  const Recording to = stop.latest();
  if (!start.timed_ || !stop.timed_ || !from.time || !to.time) return hipErrorInvalidHandle;
  if (!Stream::reached(from.fence) || !Stream::reached(to.fence)) return hipErrorNotReady;
  milliseconds = std::chrono::duration<float, std::milli>(*to.time - *from.time).count();
  return hipSuccess;
}

}  // namespace rocjs::device
