// Calling JavaScript back when a stream or an event has finished.
#include <memory>
#include <mutex>
#include <string>

#include "marshal.hpp"

namespace rocjs::addon {
namespace {

// The way from a stream's thread to one callback. The thread-safe function keeps its event loop
// alive until it is released. Node frees it when a worker ends, whoever still holds it, so its
// finalizer closes the channel first.
struct Channel {
  std::mutex mutex;
  napi_threadsafe_function function = nullptr;
  std::string cause;
};
using Share = std::shared_ptr<Channel>;

void close(napi_env, void* data, void*) {
  const std::unique_ptr<Share> share(static_cast<Share*>(data));
  const std::lock_guard lock((*share)->mutex);
  (*share)->function = nullptr;
}

void send(hipError_t status, void* data) {
  const std::unique_ptr<Share> share(static_cast<Share*>(data));
  const std::lock_guard lock((*share)->mutex);
  napi_threadsafe_function function = (*share)->function;
  const char* cause = rocjsTakeFailureCause();
  if (function == nullptr) return;
  (*share)->cause = cause;
  // A call that finds the function closing has given up this thread's hold already.
  void* message = reinterpret_cast<void*>(static_cast<intptr_t>(status));
  if (napi_call_threadsafe_function(function, message, napi_tsfn_nonblocking) == napi_ok) {
    napi_release_threadsafe_function(function, napi_tsfn_release);
  }
}

// Plain Node-API: the worker may be terminating, and then there is nobody to tell of a failure.
void receive(napi_env env, napi_value callback, void* channel, void* message) {
  napi_value receiver = nullptr;
  napi_value outcome[2] = {};
  if (env != nullptr && napi_get_undefined(env, &receiver) == napi_ok &&
      napi_create_int64(env, -reinterpret_cast<intptr_t>(message), &outcome[0]) == napi_ok &&
      napi_create_string_utf8(env, static_cast<Channel*>(channel)->cause.c_str(), NAPI_AUTO_LENGTH,
                              &outcome[1]) == napi_ok) {
    napi_call_function(env, receiver, callback, 2, outcome, nullptr);
  }
}

// (handle, callback)
template <class Handle, hipError_t (*Notify)(Handle, RocjsCallback, void*)>
Napi::Value notify(Call call) {
  const auto handle = pointer<Handle>(call[0]);
  const auto name = Napi::String::New(call.Env(), "rocjs.done");
  const auto channel = std::make_shared<Channel>();
  auto* node_share = new Share(channel);
  if (napi_create_threadsafe_function(call.Env(), call[1], nullptr, name, 0, 1, node_share, close,
                                      channel.get(), receive, &channel->function) != napi_ok) {
    delete node_share;
    throw Napi::Error::New(call.Env());
  }
  auto* device_share = new Share(channel);
  const hipError_t status = Notify(handle, send, device_share);
  if (status != hipSuccess) send(status, device_share);
  return call.Env().Undefined();
}

}  // namespace

void export_completion(Napi::Object exports) {
  define(exports, "streamNotify", notify<hipStream_t, rocjsStreamNotify>);
  define(exports, "eventNotify", notify<hipEvent_t, rocjsEventNotify>);
}

}  // namespace rocjs::addon
