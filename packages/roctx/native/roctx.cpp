// libroctx64: counts depths and ids, and tells the observer if there is one.
#include <rocjs/annotations.h>
#include <roctracer/roctx.h>

#include <atomic>
#include <cstring>

namespace {

uint64_t reserve_ids(uint64_t count) {
  static std::atomic<uint64_t> next{1};
  return next.fetch_add(count, std::memory_order_relaxed);
}

constinit RocjsAnnotations hooks{ROCJS_ANNOTATIONS_VERSION, nullptr, reserve_ids};
thread_local uint32_t open_ranges = 0;

void annotate(RocjsAnnotationKind kind, uint32_t depth, uint64_t id, const char* message) {
  const auto observer = __atomic_load_n(&hooks.observer, __ATOMIC_ACQUIRE);
  if (observer == nullptr) return;
  if (message == nullptr) message = "";
  const RocjsAnnotation annotation{kind, depth, id, message, std::strlen(message)};
  observer(&annotation);
}

}  // namespace

RocjsAnnotations* rocjsAnnotations() { return &hooks; }

uint32_t roctx_version_major() { return ROCTX_VERSION_MAJOR; }

uint32_t roctx_version_minor() { return ROCTX_VERSION_MINOR; }

void roctxMarkA(const char* message) { annotate(ROCJS_ANNOTATION_MARK, 0, 0, message); }

int roctxRangePushA(const char* message) {
  const uint32_t depth = open_ranges++;
  annotate(ROCJS_ANNOTATION_PUSH, depth, 0, message);
  return static_cast<int>(depth);
}

int roctxRangePop() {
  if (open_ranges == 0) return -1;
  const uint32_t depth = --open_ranges;
  annotate(ROCJS_ANNOTATION_POP, depth, 0, nullptr);
  return static_cast<int>(depth);
}

roctx_range_id_t roctxRangeStartA(const char* message) {
  const uint64_t id = reserve_ids(1);
  annotate(ROCJS_ANNOTATION_START, 0, id, message);
  return id;
}

void roctxRangeStop(roctx_range_id_t id) { annotate(ROCJS_ANNOTATION_STOP, 0, id, nullptr); }
