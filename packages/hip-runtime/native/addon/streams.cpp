// Streams and events.
#include "forward.hpp"

namespace rocjs::addon {
namespace {

// (owner, flags, priority)
Napi::Value create_with_priority(Call call) {
  hipStream_t stream = nullptr;
  const hipError_t status =
      hipStreamCreateWithPriority(&stream, argument<unsigned>(call[1]), argument<int>(call[2]));
  return adopt_made<hipStreamDestroy>(call, status, stream);
}

Napi::Value priority_range(Call call) {
  int least = 0;
  int greatest = 0;
  const hipError_t status = hipDeviceGetStreamPriorityRange(&least, &greatest);
  if (status != hipSuccess) return result(call, status);
  auto range = Napi::Object::New(call.Env());
  range.Set("leastPriority", least);
  range.Set("greatestPriority", greatest);
  return range;
}

// A number that may be negative, which a bare Result cannot carry.
template <class Value>
Napi::Value boxed(Call call, hipError_t status, Value value) {
  if (status != hipSuccess) return result(call, status);
  auto box = Napi::Object::New(call.Env());
  box.Set("value", value);
  return box;
}

Napi::Value priority(Call call) {
  int value = 0;
  const hipError_t status = pass(call, hipStreamGetPriority, &value);
  return boxed(call, status, value);
}

Napi::Value elapsed_time(Call call) {
  float milliseconds = 0;
  const hipError_t status = hipEventElapsedTime(&milliseconds, pointer<hipEvent_t>(call[0]),
                                                pointer<hipEvent_t>(call[1]));
  return boxed(call, status, milliseconds);
}

}  // namespace

void export_streams(Napi::Object exports) {
  define(exports, "streamCreateWithPriority", create_with_priority);
  define(exports, "deviceGetStreamPriorityRange", priority_range);
  define(exports, "streamGetPriority", priority);
  define(exports, "streamGetFlags", ask<hipStreamGetFlags, unsigned>);
  define(exports, "streamGetDevice", ask<hipStreamGetDevice, int>);
  define(exports, "streamGetId", ask<hipStreamGetId, unsigned long long>);
  define(exports, "streamQuery", forward<hipStreamQuery>);
  define(exports, "streamSynchronize", forward<hipStreamSynchronize>);
  define(exports, "streamWaitEvent", forward<hipStreamWaitEvent>);
  define(exports, "streamWaitValue32", forward<hipStreamWaitValue32>);
  define(exports, "streamWaitValue64", forward<hipStreamWaitValue64>);
  define(exports, "streamWriteValue32", forward<hipStreamWriteValue32>);
  define(exports, "streamWriteValue64", forward<hipStreamWriteValue64>);
  define(exports, "eventRecord", forward<hipEventRecord>);
  define(exports, "eventRecordWithFlags", forward<hipEventRecordWithFlags>);
  define(exports, "eventQuery", forward<hipEventQuery>);
  define(exports, "eventSynchronize", forward<hipEventSynchronize>);
  define(exports, "eventElapsedTime", elapsed_time);
}

}  // namespace rocjs::addon
