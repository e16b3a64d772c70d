#include "kernel/grid.hpp"

#include <algorithm>

#include "device/config.hpp"
#include "device/os.hpp"
#include "device/pool.hpp"
#include "kernel/block.hpp"

namespace rocjs::kernel {
namespace {

// Enough that blocks of uneven cost even out, and few enough that each task streams through memory.
constexpr uint64_t kTasksPerThread = 32;

}  // namespace

void Grid::run() {
  const uint64_t count = volume(extent);
  const uint64_t most_tasks = kTasksPerThread * device::config().cpu.threads;
  const uint64_t per_task = (count + most_tasks - 1) / most_tasks;
  device::parallel_for(static_cast<int64_t>((count + per_task - 1) / per_task), [&](int64_t task) {
    const uint64_t first = task * per_task;
    RocjsBlock::of_this_thread().run(*this, first, std::min(first + per_task, count));
  });
}

void Grid::run_cooperatively() {
  const uint64_t count = volume(extent);
  Rendezvous meeting(count);
  blocks = &meeting;
  // The last thread out may still be inside this when the caller goes on.
  const auto finish = std::make_shared<Rendezvous>(count);
  const auto leave = [this] {
    blocks->leave();
    if (cohort.blocks) cohort.blocks->leave();
  };
  for (uint64_t index = 1; index < count; ++index) {
    const bool started = os::start_thread("rocjs-block", [this, index, leave, finish] {
      RocjsBlock::of_this_thread().run(*this, index, index + 1);
      leave();
      finish->leave();
    });
    if (started) continue;
    fail(hipErrorLaunchOutOfResources, "the system refused a thread for a cooperative block");
    leave();
    finish->leave();
  }
  RocjsBlock::of_this_thread().run(*this, 0, 1);
  leave();
  finish->meet();
  blocks = nullptr;
}

void Grid::fail(hipError_t error, const char* why) {
  hipError_t none = hipSuccess;
  if (status.compare_exchange_strong(none, error)) cause = why;
}

}  // namespace rocjs::kernel
