// Which stream a hipStream_t names.
#include <map>

#include "device/devices.hpp"
#include "device/registry.hpp"
#include "device/stream.hpp"
#include "graph/capture.hpp"

namespace rocjs::device {
namespace {

Registry<hipStream_t, Stream>& stream_handles() {
  static auto& instance = *new Registry<hipStream_t, Stream>;
  return instance;
}

std::shared_ptr<Stream> make_stream(unsigned flags, int priority) {
  static std::atomic<uint64_t> next_id{1};
  return std::make_shared<Stream>(next_id++, current_device(), flags, priority);
}

std::shared_ptr<Stream> null_stream() {
  static std::mutex mutex;
  static auto& by_device = *new std::map<int, std::shared_ptr<Stream>>;
  const int device = current_device();
  const std::lock_guard lock(mutex);
  std::shared_ptr<Stream>& stream = by_device[device];
  if (!stream) stream = std::make_shared<Stream>(0, device, hipStreamDefault, 0);
  return stream;
}

// When the thread ends, its streams finish their work and go.
std::shared_ptr<Stream> per_thread_stream() {
  thread_local std::map<int, std::shared_ptr<Stream>> by_device;
  std::shared_ptr<Stream>& stream = by_device[current_device()];
  if (!stream) stream = make_stream(hipStreamDefault, 0);
  return stream;
}

}  // namespace

std::shared_ptr<Stream> Stream::find(hipStream_t handle) {
  if (handle == nullptr || handle == hipStreamLegacy) return null_stream();
  return handle == hipStreamPerThread ? per_thread_stream() : stream_handles().find(handle);
}

hipStream_t Stream::create(unsigned flags, int priority) {
  return stream_handles().add(make_stream(flags, priority));
}

hipError_t Stream::destroy(hipStream_t handle) {
  const auto stream = stream_handles().remove(handle);
  if (!stream) return hipErrorInvalidHandle;
  graph::capture::abandon(*stream);
  stream->retire();
  return hipSuccess;
}

}  // namespace rocjs::device
