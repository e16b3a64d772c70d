// Streams and events: flags, the null stream's rules, callbacks, values and the last error.
#include <vector>

#include "gate.h"

namespace {

__global__ void append_digit(int* number, int digit) { *number = *number * 10 + digit; }

hipStream_t make_stream(unsigned flags = hipStreamDefault) {
  hipStream_t stream;
  HIP_OK(hipStreamCreateWithFlags(&stream, flags));
  return stream;
}

void priorities() {
  int least = 0, greatest = 0, priority = 0, device = -1;
  unsigned flags = 0;
  HIP_OK(hipDeviceGetStreamPriorityRange(&least, &greatest));
  CHECK(greatest < least);
  hipStream_t stream;
  HIP_OK(hipStreamCreateWithPriority(&stream, hipStreamNonBlocking, greatest - 100));
  HIP_OK(hipStreamGetPriority(stream, &priority));
  HIP_OK(hipStreamGetFlags(stream, &flags));
  HIP_OK(hipStreamGetDevice(stream, &device));
  CHECK(priority == greatest && flags == hipStreamNonBlocking && device == 0);
  HIP_OK(hipStreamDestroy(stream));
  CHECK(hipGetStreamDeviceId(stream) == -1);
}

// The digits in the order in which two streams got to them, when the first was held up.
int order_of(hipStream_t first, hipStream_t second, bool independent) {
  Managed<int> number(1);
  {
    Gate gate(first);
    append_digit<<<1, 1, 0, first>>>(number, 1);
    append_digit<<<1, 1, 0, second>>>(number, 2);
    if (independent) HIP_OK(hipStreamSynchronize(second));
  }
  FINISH();
  return number[0];
}

void null_stream_rules() {
  const hipStream_t blocking = make_stream(), free_running = make_stream(hipStreamNonBlocking);
  CHECK(order_of(blocking, nullptr, false) == 12);
  CHECK(order_of(hipStreamLegacy, blocking, false) == 12);
  CHECK(order_of(hipStreamPerThread, nullptr, false) == 12);
  CHECK(order_of(blocking, hipStreamPerThread, true) == 21);
  CHECK(order_of(free_running, nullptr, true) == 21);
  CHECK(order_of(nullptr, free_running, true) == 21);
}

void each_thread_has_its_own_stream() {
  Gate gate(hipStreamPerThread);
  CHECK(hipStreamQuery(hipStreamPerThread) == hipErrorNotReady);
  std::thread([] { HIP_OK(hipStreamQuery(hipStreamPerThread)); }).join();
}

void events_order_and_time_work() {
  const hipStream_t producer = make_stream(), consumer = make_stream();
  hipEvent_t start, stop, refused;
  HIP_OK(hipEventCreate(&start));
  HIP_OK(hipEventCreateWithFlags(&stop, hipEventBlockingSync | hipEventReleaseToSystem));
  CHECK(hipEventCreateWithFlags(&refused, hipEventInterprocess) == hipErrorInvalidValue);
  CHECK(hipGetLastError() == hipErrorInvalidValue);
  Managed<int> number(1);
  float milliseconds = -1;
  HIP_OK(hipEventRecord(start, producer));
  Gate gate(producer);
  append_digit<<<1, 1, 0, producer>>>(number, 1);
  HIP_OK(hipEventRecord(stop, producer));
  HIP_OK(hipStreamWaitEvent(consumer, stop, 0));
  append_digit<<<1, 1, 0, consumer>>>(number, 2);
  CHECK(hipEventElapsedTime(&milliseconds, start, stop) == hipErrorNotReady);
  gate.open();
  HIP_OK(hipStreamSynchronize(consumer));
  HIP_OK(hipEventElapsedTime(&milliseconds, start, stop));
  CHECK(number[0] == 12 && milliseconds > 0);
}

void callbacks_run_in_order() {
  struct Seen {
    int* number;
    hipStream_t stream;
    hipError_t status, wait;
  };
  const hipStream_t stream = make_stream();
  Managed<int> number(1);
  Seen seen{number, nullptr, hipErrorUnknown, hipSuccess};
  append_digit<<<1, 1, 0, stream>>>(number, 1);
  HIP_OK(hipStreamAddCallback(
      stream,
      [](hipStream_t own, hipError_t status, void* data) {
        auto& seen = *static_cast<Seen*>(data);
        *seen.number = *seen.number * 10 + 2;
        seen = {seen.number, own, status, hipStreamSynchronize(own)};
      },
      &seen, 0));
  append_digit<<<1, 1, 0, stream>>>(number, 3);
  FINISH();
  CHECK(number[0] == 123 && seen.stream == stream && seen.status == hipSuccess);
  CHECK(seen.wait == hipErrorIllegalState);
}

void values() {
  struct Case {
    unsigned condition;
    uint64_t value, mask, before, after;
  };
  const Case cases[] = {{hipStreamWaitValueGte, 1ULL << 40, ~0ULL, 5, 1ULL << 41},
                        {hipStreamWaitValueEq, 0x30, 0xf0, 0x40, 0x3f},
                        {hipStreamWaitValueAnd, 6, ~0ULL, 9, 4},
                        {hipStreamWaitValueNor, 1, 3, 2, 1}};
  const hipStream_t waiter = make_stream(), writer = make_stream();
  Managed<uint64_t> word(2);
  for (const Case& each : cases) {
    word[0] = each.before;
    HIP_OK(hipStreamWaitValue64(waiter, word, each.value, each.condition, each.mask));
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    CHECK(hipStreamQuery(waiter) == hipErrorNotReady);
    HIP_OK(hipStreamWriteValue64(writer, word, each.after, 0));
    FINISH();
  }
  HIP_OK(hipStreamWaitValue32(waiter, word + 1, 7, hipStreamWaitValueEq));
  HIP_OK(hipStreamWriteValue32(writer, word + 1, 7, 0));
  FINISH();
  CHECK(hipStreamWriteValue32(writer, word + 2, 7, 0) == hipErrorInvalidValue);
  CHECK(hipGetLastError() == hipErrorInvalidValue);
}

void last_error_rules() {
  CHECK(hipStreamDestroy(hipStreamPerThread) == hipErrorInvalidHandle);
  Gate gate(nullptr);
  // Neither a success nor "not ready" replaces it, and another thread does not see it.
  CHECK(hipStreamQuery(nullptr) == hipErrorNotReady);
  std::thread([] { HIP_OK(hipPeekAtLastError()); }).join();
  CHECK(hipPeekAtLastError() == hipErrorInvalidHandle);
  CHECK(hipGetLastError() == hipErrorInvalidHandle);
  HIP_OK(hipGetLastError());
}

}  // namespace

int main() {
  priorities();
  null_stream_rules();
  each_thread_has_its_own_stream();
  events_order_and_time_work();
  callbacks_run_in_order();
  values();
  last_error_rules();
}
