// Lets a program decide when a stream goes on.
#pragma once

#include <atomic>
#include <thread>

#include "../kernels/check.h"

class Gate {
 public:
  // The stream stops here until `open`.
  explicit Gate(hipStream_t stream) { HIP_OK(hipLaunchHostFunc(stream, &Gate::wait, this)); }
  ~Gate() {
    open();
    while (!passed_) std::this_thread::yield();
  }

  void open() { open_ = true; }

 private:
  static void wait(void* data) {
    auto& gate = *static_cast<Gate*>(data);
    while (!gate.open_) std::this_thread::yield();
    gate.passed_ = true;
  }

  std::atomic<bool> open_{false};
  std::atomic<bool> passed_{false};
};
