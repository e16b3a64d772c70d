#include "device/process_exit.hpp"

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <thread>

#include "device/inbox.hpp"
#include "device/stream.hpp"

namespace rocjs::device {
namespace {

using namespace std::chrono_literals;

constexpr auto kGraceTime = 2s;

std::atomic<bool> exiting{false};
std::atomic<bool> halted{false};

void finish_work() {
  exiting = true;
  if (inside_queued_work()) return;
  const Fence fence = Stream::fence_all();
  const auto deadline = std::chrono::steady_clock::now() + kGraceTime;
  while (!Stream::reached(fence) && !halted && !has_mail() &&
         std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(100us);
  }
}

}  // namespace

void finish_work_at_exit() { [[maybe_unused]] static const int status = std::atexit(finish_work); }

void halt_at_exit() {
  if (!exiting) return;
  halted = true;
  for (;;) std::this_thread::sleep_for(1h);
}

void halt_if_unsafe_at_exit(const Operation& operation) {
  if (!exiting) return;
  const OperationInfo info = operation.info();
  if (info.kind == OperationKind::kHostCall ||
      (info.kind == OperationKind::kCopy && info.direction != hipMemcpyDeviceToDevice)) {
    halt_at_exit();
  }
}

}  // namespace rocjs::device
