#include <roctracer/roctracer_roctx.h>

#include <mutex>
#include <unordered_map>
#include <utility>

#include "engine/guarded.hpp"
#include "engine/observers.hpp"
#include "engine/os.hpp"

namespace rocjs::tracer {
namespace {

// Who was told of each range that has an id.
class StartedRanges {
 public:
  void add(uint64_t id, Audience told) {
    if (told == 0) return;
    const std::lock_guard lock(mutex_);
    told_.emplace(id, told);
  }

  Audience remove(uint64_t id) {
    const std::lock_guard lock(mutex_);
    const auto found = told_.extract(id);
    return found ? found.mapped() : 0;
  }

 private:
  std::mutex mutex_;
  std::unordered_map<uint64_t, Audience> told_;
};

StartedRanges& started() {
  static auto& ranges = *new StartedRanges;
  return ranges;
}

// Those who recorded a range's beginning record its end, even if tracing has stopped since.
Audience owed_the_end(Thread& thread, const RocjsAnnotation& annotation, Audience recorders) {
  auto& pushed = thread.pushed;
  const uint32_t depth = annotation.depth;
  switch (annotation.kind) {
    case ROCJS_ANNOTATION_PUSH:
      if (pushed.size() <= depth) pushed.resize(size_t{depth} + 1);
      pushed[depth] = recorders;
      return 0;
    case ROCJS_ANNOTATION_POP: {
      const Audience told = depth < pushed.size() ? std::exchange(pushed[depth], 0) : 0;
      if (annotation.id != 0) started().add(annotation.id, told);
      return told;
    }
    case ROCJS_ANNOTATION_START:
      started().add(annotation.id, recorders);
      return 0;
    case ROCJS_ANNOTATION_STOP:
      return started().remove(annotation.id);
    default:
      return 0;
  }
}

void observe(const RocjsAnnotation& annotation) {
  Thread& thread = Thread::own();
  if (thread.muted > 0) return;
  const auto kind = static_cast<uint16_t>(annotation.kind);
  Audience audience = audience_of(thread, kRoctx, kind);
  audience |= owed_the_end(thread, annotation, audience & kRecorders) & subscribers(kRoctx, kind);
  if (audience == 0) return;

  const uint64_t now = os::now();
  const Head head{kind, annotation.id, now, now};
  const auto encode = [&](Encoder& encoder) {
    return encoder.annotation(head, annotation).bytes();
  };
  if ((audience & kRecorders) != 0) {
    thread.record(audience & kRecorders, encode(thread.encoder.clear()), kNoSignature);
  }
  if ((audience & bit(kCallbackSlot)) != 0) {
    roctx_api_data_t data{};
    data.args.message = annotation.message;
    data.args.id = annotation.id;
    call_back(kRoctx, kind, &data);
  }
  if ((audience & bit(kListenerSlot)) != 0) tell_listener(thread, kRoctx, head, false, encode);
}

}  // namespace

void observe_annotation(const RocjsAnnotation* annotation) {
  guarded([&] { observe(*annotation); });
}

}  // namespace rocjs::tracer
