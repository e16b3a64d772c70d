// Work that comes from outside the runtime, as C functions and their data.
#pragma once

#include <new>

#include "device/stream.hpp"

namespace rocjs::device {

// As RocjsDeviceApi::enqueue describes it. `dispose` may be null.
struct Work {
  int (*run)(void* data) = nullptr;
  void (*dispose)(void* data) = nullptr;
  void* data = nullptr;
};

class ForeignWork final : public Operation {
 public:
  ForeignWork(const OperationInfo& info, const Work& work) : info_(info), work_(work) {}
  ForeignWork(const ForeignWork&) = delete;
  ForeignWork& operator=(const ForeignWork&) = delete;
  ~ForeignWork() override {
    if (work_.dispose != nullptr) work_.dispose(work_.data);
  }

  hipError_t run() const override { return static_cast<hipError_t>(work_.run(work_.data)); }
  OperationInfo info() const override { return info_; }

  // On failure, `work` is neither run nor disposed of.
  static hipError_t submit(Stream& stream, const OperationInfo& info, const Work& work) {
    auto* self = new ForeignWork(info, {work.run, nullptr, work.data});
    OperationRef operation(self);
    self->work_.dispose = work.dispose;
    hipError_t status = hipErrorOutOfMemory;
    try {
      status = stream.offer(operation);
    } catch (const std::bad_alloc&) {
      // `status` says so already.
    }
    if (operation) self->work_.dispose = nullptr;
    return status;
  }

 private:
  OperationInfo info_;
  Work work_;
};

}  // namespace rocjs::device
