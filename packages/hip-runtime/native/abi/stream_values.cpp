// Streams that wait for a word of memory, and write one.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>

#include "abi/entry.hpp"
#include "device/allocation.hpp"
#include "device/process_exit.hpp"
#include "device/spin.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

// Queues use(word), as an operation that keeps the word alive.
template <class Word, class Use>
hipError_t submit_on_word(hipStream_t handle, void* address, Use use) {
  return with(handle, [&](Stream& stream) {
    AllocationRef memory(retain(address, sizeof(Word)));
    if (!memory || reinterpret_cast<uintptr_t>(address) % sizeof(Word) != 0) {
      return hipErrorInvalidValue;
    }
    return stream.submit(make_operation(OperationKind::kChore, [=, memory = std::move(memory)] {
      use(std::atomic_ref(*static_cast<Word*>(address)));
    }));
  });
}

template <class Word>
bool satisfies(Word word, Word value, unsigned condition, Word mask) {
  const Word seen = word & mask;
  switch (condition) {
    case hipStreamWaitValueGte:
      return seen >= value;
    case hipStreamWaitValueEq:
      return seen == value;
    case hipStreamWaitValueAnd:
      return (seen & value) != 0;
    default:
      return (~(seen | value) & mask) != 0;
  }
}

// The writer may be a plain store, which wakes nobody: so this polls, less and less often.
template <class Word>
hipError_t wait_value(hipStream_t stream, void* address, Word value, unsigned flags, Word mask) {
  if (flags > hipStreamWaitValueNor) return hipErrorInvalidValue;
  return submit_on_word<Word>(stream, address, [=](std::atomic_ref<Word> word) {
    const auto ready = [&] { return satisfies(word.load(), value, flags, mask); };
    if (spin_until(true, ready)) return;
    constexpr std::chrono::microseconds kLongestNap{1000};
    for (auto nap = kSpinTime; !ready(); nap = std::min(2 * nap, kLongestNap)) {
      halt_at_exit();
      std::this_thread::sleep_for(nap);
    }
  });
}

template <class Word>
hipError_t write_value(hipStream_t stream, void* address, Word value, unsigned flags) {
  if (flags != 0) return hipErrorInvalidValue;
  return submit_on_word<Word>(stream, address, [=](std::atomic_ref<Word> word) { word = value; });
}

}  // namespace

hipError_t hipStreamWaitValue32(hipStream_t stream, void* ptr, uint32_t value, unsigned flags,
                                uint32_t mask) {
  return wait_value(stream, ptr, value, flags, mask);
}

hipError_t hipStreamWaitValue64(hipStream_t stream, void* ptr, uint64_t value, unsigned flags,
                                uint64_t mask) {
  return wait_value(stream, ptr, value, flags, mask);
}

hipError_t hipStreamWriteValue32(hipStream_t stream, void* ptr, uint32_t value, unsigned flags) {
  return write_value(stream, ptr, value, flags);
}

hipError_t hipStreamWriteValue64(hipStream_t stream, void* ptr, uint64_t value, unsigned flags) {
  return write_value(stream, ptr, value, flags);
}

}  // namespace rocjs::abi
