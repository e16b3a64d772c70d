// The pool, the streams and the allocations under concurrent use, through the function table.
//
//   device_test               lists the cases
//   device_test CASE          runs one case, and exits with 1 at the first failed check
//   device_test cgroup ROOT   prints the core and memory limits found under ROOT
#include <rocjs/extensions.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <thread>
#include <vector>

#include "device/cgroup.hpp"

#define CHECK(condition) check(condition, #condition, __LINE__)

namespace {

const RocjsDeviceApi& api() { return *rocjsDeviceApi(); }

void check(bool holds, const char* text, int line) {
  if (holds) return;
  std::fprintf(stderr, "line %d: %s\n", line, text);
  std::_Exit(1);
}

template <class Body>
void parallel_for(int64_t count, Body body) {
  api().parallel_for(
      count, [](void* data, int64_t index) { (*static_cast<Body*>(data))(index); }, &body);
}

template <class Body>
void on_threads(int count, Body body) {
  std::vector<std::jthread> threads(count);
  for (auto& thread : threads) thread = std::jthread(body);
}

// Fails instead of hanging.
template <class Predicate>
void await(Predicate ready) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!ready()) {
    CHECK(std::chrono::steady_clock::now() < deadline);
    std::this_thread::yield();
  }
}

void run_jobs(int rounds) {
  for (int round = 0; round < rounds; ++round) {
    std::vector<int> runs(round % 19);
    parallel_for(std::ssize(runs), [&](int64_t index) {
      if (round % 64 == 0) std::this_thread::sleep_for(std::chrono::microseconds(100));
      ++runs.at(index);
    });
    for (int count : runs) CHECK(count == 1);
  }
}

void each_task_once() { run_jobs(5000); }

void more_callers_than_slots() {
  on_threads(12, [] { run_jobs(1000); });
}

// Nobody leaves until all have come, so this needs every thread: new, spinning or asleep.
void all_threads_take_part() {
  for (int round = 0; round < 60; ++round) {
    std::atomic<int> arrived{0};
    parallel_for(api().cpu.threads, [&](int64_t) {
      ++arrived;
      await([&] { return arrived == api().cpu.threads; });
    });
    std::this_thread::sleep_for(std::chrono::microseconds(round * round / 4));
  }
}

void tasks_start_in_order() {
  std::atomic<int64_t> turn{0};
  parallel_for(200, [&](int64_t index) {
    await([&] { return turn == index; });
    ++turn;
  });
  CHECK(turn == 200);
}

void nested_is_a_loop() {
  parallel_for(16, [](int64_t) {
    const auto outer = std::this_thread::get_id();
    int64_t next = 0;
    parallel_for(50, [&](int64_t index) {
      CHECK(std::this_thread::get_id() == outer);
      CHECK(index == next++);
    });
    CHECK(next == 50);
  });
}

// A plain counter passes between streams, ordered only by events and by the null stream.
void streams_hand_over() {
  struct Step {
    int* counter;
    int expected;
  };
  on_threads(4, [] {
    constexpr int kSteps = 600;
    hipStream_t streams[3] = {};
    hipEvent_t event = nullptr;
    CHECK(hipStreamCreate(&streams[1]) == hipSuccess);
    CHECK(hipStreamCreateWithFlags(&streams[2], hipStreamNonBlocking) == hipSuccess);
    CHECK(hipEventCreate(&event) == hipSuccess);
    int counter = 0;
    const auto run = [](void* data) {
      const Step& step = *static_cast<Step*>(data);
      run_jobs(4);
      CHECK((*step.counter)++ == step.expected);
      return 0;
    };
    const auto dispose = [](void* data) { delete static_cast<Step*>(data); };
    for (int step = 0; step < kSteps; ++step) {
      hipStream_t stream = streams[step % 3];
      if (step % 3 != 1) CHECK(hipStreamWaitEvent(stream, event) == hipSuccess);
      CHECK(api().enqueue(stream, run, dispose, new Step{&counter, step}) == hipSuccess);
      CHECK(hipEventRecord(event, stream) == hipSuccess);
    }
    CHECK(hipStreamDestroy(streams[1]) == hipSuccess);
    std::atomic<bool> notified{false};
    const auto notify = [](hipError_t, void* flag) {
      *static_cast<std::atomic<bool>*>(flag) = true;
    };
    CHECK(rocjsStreamNotify(streams[2], notify, &notified) == hipSuccess);
    CHECK(hipStreamDestroy(streams[2]) == hipSuccess);
    await([&] { return notified.load(); });
    CHECK(counter == kSteps);
    CHECK(hipEventDestroy(event) == hipSuccess);
  });
}

void dispose_precedes_completion() {
  for (int round = 0; round < 500; ++round) {
    int state = 0;
    const auto run = [](void* data) { return *static_cast<int*>(data) = hipErrorLaunchFailure; };
    const auto dispose = [](void* data) { ++*static_cast<int*>(data); };
    CHECK(api().enqueue(nullptr, run, dispose, &state) == hipSuccess);
    CHECK(api().synchronize(nullptr) == hipErrorLaunchFailure);
    CHECK(state == hipErrorLaunchFailure + 1);
    CHECK(api().synchronize(nullptr) == hipSuccess);
  }
}

void retain_outlives_free() {
  constexpr size_t kBytes = size_t{1} << 20;
  char* memory = nullptr;
  CHECK(hipMalloc(&memory, kBytes) == hipSuccess);
  CHECK(api().retain(memory, kBytes + 1) == nullptr);
  CHECK(api().retain(memory + 1, SIZE_MAX) == nullptr);
  CHECK(api().retain(memory + kBytes + 1, 0) == nullptr);
  CHECK(api().retain(nullptr, 0) == nullptr);
  RocjsAllocation* empty_tail = api().retain(memory + kBytes, 0);
  RocjsAllocation* middle = api().retain(memory + 8, 8);
  CHECK(middle != nullptr && empty_tail == middle);
  CHECK(hipFree(memory) == hipSuccess);
  CHECK(api().retain(memory, 1) == nullptr);
  api().release(empty_tail);
  CHECK(static_cast<volatile char*>(memory)[kBytes - 1] == 0);
  api().release(middle);
}

constexpr struct {
  std::string_view name;
  void (*run)();
} kCases[] = {
    {"runs each task once", each_task_once},
    {"serves more callers than it has slots", more_callers_than_slots},
    {"brings every thread to a job", all_threads_take_part},
    {"starts tasks in order", tasks_start_in_order},
    {"runs a nested job as a loop", nested_is_a_loop},
    {"orders work across streams", streams_hand_over},
    {"disposes of work before it counts as done", dispose_precedes_completion},
    {"keeps retained memory past hipFree", retain_outlives_free},
};

}  // namespace

int main(int argc, char** argv) {
  if (argc == 3) {
    const auto limits = rocjs::os::cgroup_limits(argv[2]);
    std::printf("%jd %jd\n", intmax_t{limits.cores}, intmax_t{limits.memory_bytes});
    return 0;
  }
  for (const auto& [name, run] : kCases) {
    if (argc == 1) std::puts(name.data());
    if (argc == 2 && name == argv[1]) {
      run();
      return 0;
    }
  }
  return argc == 1 ? 0 : 2;
}
