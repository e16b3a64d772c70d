// The other side of src/addon.ts, which has checked the arguments.
#include <napi.h>

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "abi/script_api.hpp"

namespace rocjs::tracer {
namespace {

using Call = const Napi::CallbackInfo&;

const ScriptApi& engine() { return *rocjsTracerScriptApi(); }

int64_t integer(const Napi::Value& value) { return value.As<Napi::Number>().Int64Value(); }
int code(const Napi::Value& value) { return value.As<Napi::Number>().Int32Value(); }
bool flag(const Napi::Value& value) { return value.As<Napi::Boolean>().Value(); }

// A function that the engine calls on its own thread, in the middle of anything. It throws nothing.
class Script {
 public:
  explicit Script(const Napi::Value& function) : env_(function.Env()) {
    napi_create_reference(env_, function, 1, &function_);
  }
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;
  ~Script() { napi_delete_reference(env_, function_); }

  // Passes a flag and a copy of the bytes. Does nothing where JavaScript cannot run.
  void call(bool flag = false, const std::byte* bytes = nullptr, size_t size = 0) const {
    const napi_env env = env_;  // The function may destroy this object.
    bool throwing = false;
    napi_is_exception_pending(env, &throwing);
    napi_handle_scope scope = nullptr;
    if (throwing || napi_open_handle_scope(env, &scope) != napi_ok) return;
    napi_value function = nullptr;
    napi_value arguments[2] = {};
    napi_get_reference_value(env, function_, &function);
    napi_get_boolean(env, flag, &arguments[0]);
    if (size == 0 || napi_create_buffer_copy(env, size, bytes, nullptr, &arguments[1]) == napi_ok) {
      napi_call_function(env, function, function, size == 0 ? 0 : 2, arguments, nullptr);
    }
    napi_close_handle_scope(env, scope);
  }

 private:
  napi_env env_;
  napi_ref function_ = nullptr;
};

// Tells a pool's thread of full blocks: at once from that thread, else through its event loop.
class Alarm {
 public:
  using Share = std::shared_ptr<Alarm>;

  static Share create(const Napi::Value& function) {
    auto alarm = std::make_shared<Alarm>();
    alarm->script_ = std::make_unique<Script>(function);
    const auto ended = [](Napi::Env, Share* share) {
      const std::unique_ptr<Share> owned(share);
      const std::lock_guard lock((*share)->mutex_);
      (*share)->open_ = false;
    };
    alarm->queue_ = Napi::ThreadSafeFunction::New(function.Env(), function.As<Napi::Function>(),
                                                  "roctracer", 1, 1, ended, new Share(alarm));
    alarm->queue_.Unref(function.Env());
    return alarm;
  }

  void ring() {
    std::unique_lock lock(mutex_);
    if (!open_) return;
    if (std::this_thread::get_id() == owner_) {
      lock.unlock();
      script_->call();
    } else if (queue_.NonBlockingCall() == napi_closing) {
      open_ = false;
    }
  }

  // On the pool's thread.
  void silence() {
    const std::lock_guard lock(mutex_);
    if (open_) queue_.Release();
    open_ = false;
    script_.reset();
  }

 private:
  const std::thread::id owner_ = std::this_thread::get_id();
  std::mutex mutex_;
  bool open_ = true;
  std::unique_ptr<Script> script_;
  Napi::ThreadSafeFunction queue_;
};

struct OpenPool {
  OpenPool(ScriptPool* pool, Alarm::Share alarm) : pool(pool), alarm(std::move(alarm)) {}
  OpenPool(const OpenPool&) = delete;
  OpenPool& operator=(const OpenPool&) = delete;
  ~OpenPool() {
    alarm->silence();
    if (pool != nullptr) engine().free(pool);
  }

  ScriptPool* pool;
  Alarm::Share alarm;
};

// What one JavaScript thread has set up. It goes when the thread does, even if that is terminated.
struct State {
  std::unique_ptr<Script> listener;
  std::map<int, OpenPool> pools;
  int next_pool = 0;
};

State& state_of(Call call) { return *call.Env().GetInstanceData<State>(); }

void tear_down(State* state) {
  if (state->listener) engine().set_listener(nullptr, nullptr);
  state->listener.reset();
  state->pools.clear();
}

ScriptPool* pool_in(Call call) {
  const auto found = state_of(call).pools.find(code(call[0]));
  if (found == state_of(call).pools.end()) throw Napi::Error::New(call.Env(), "the pool is closed");
  return found->second.pool;
}

Napi::Value hip_functions(Call call) {
  Napi::Array names = Napi::Array::New(call.Env());
  for (uint32_t id = 0; const char* name = engine().hip_function_name(id); ++id) {
    names.Set(id, name);
  }
  return names;
}

Napi::Value pop_external_id(Call call) {
  uint64_t id = 0;
  if (!engine().pop_external_id(&id)) return call.Env().Undefined();
  return Napi::Value::From(call.Env(), id);
}

void set_listener(Call call) {
  auto listener = std::make_unique<Script>(call[0]);
  const auto hear = [](void* script, bool exit, const std::byte* block, size_t size) {
    static_cast<const Script*>(script)->call(exit, block, size);
  };
  engine().set_listener(hear, listener.get());
  state_of(call).listener = std::move(listener);
}

Napi::Value open_pool(Call call) {
  const auto alarm = Alarm::create(call[2]);
  const auto wake = [](void* share) { (*static_cast<Alarm::Share*>(share))->ring(); };
  const auto release = [](void* share) { delete static_cast<Alarm::Share*>(share); };
  ScriptPool* pool =
      engine().open_pool(integer(call[0]), flag(call[1]), wake, release, new Alarm::Share(alarm));
  State& state = state_of(call);
  const int number = state.next_pool++;
  state.pools.try_emplace(number, pool, alarm);
  if (pool == nullptr) state.pools.erase(number);
  return Napi::Value::From(call.Env(), pool != nullptr ? number : -1);
}

Napi::Value take_block(Call call) {
  size_t size = 0;
  const std::byte* block = engine().take(pool_in(call), &size);
  if (block == nullptr) return call.Env().Undefined();
  return Napi::Buffer<std::byte>::Copy(call.Env(), block, size);
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  if (engine().version != kScriptApiVersion) {
    throw Napi::Error::New(env, "another version of libroctracer64 is loaded; update both");
  }
  auto* state = new State;
  env.SetInstanceData(state);
  env.AddCleanupHook(tear_down, state);

  const auto action = [&](const char* name, void (*body)(Call)) {
    exports.Set(name, Napi::Function::New(env, body, name));
  };
  const auto query = [&](const char* name, Napi::Value (*body)(Call)) {
    exports.Set(name, Napi::Function::New(env, body, name));
  };
  using Napi::Value;
  query("hipFunctions", hip_functions);
  query("blasFunction", [](Call call) {
    const std::string name = call[0].As<Napi::String>();
    return Value::From(call.Env(), engine().blas_function_id(name.c_str()));
  });
  query("availableCounters",
        [](Call call) { return Value::From(call.Env(), engine().available_counters()); });
  query("timestamp", [](Call call) { return Value::From(call.Env(), engine().now()); });
  action("setRunning", [](Call call) { engine().set_running(flag(call[0])); });
  action("pushExternalId", [](Call call) { engine().push_external_id(integer(call[0])); });
  query("popExternalId", pop_external_id);
  action("mute", [](Call call) { engine().mute(flag(call[0])); });
  action("setListener", set_listener);
  action("listen", [](Call call) {
    if (state_of(call).listener) engine().listen(code(call[0]), code(call[1]), flag(call[2]));
  });
  query("openPool", open_pool);
  action("setPoolRunning",
         [](Call call) { engine().set_pool_running(pool_in(call), flag(call[1])); });
  action("wantCounters", [](Call call) { engine().want_counters(pool_in(call), code(call[1])); });
  action("subscribe", [](Call call) {
    engine().subscribe(pool_in(call), code(call[1]), code(call[2]), flag(call[3]));
  });
  action("flushPool", [](Call call) { engine().flush(pool_in(call)); });
  query("takeBlock", take_block);
  query("droppedRecords",
        [](Call call) { return Value::From(call.Env(), engine().dropped(pool_in(call))); });
  action("closePool", [](Call call) { engine().close(pool_in(call)); });
  action("freePool", [](Call call) { state_of(call).pools.erase(code(call[0])); });
  return exports;
}

}  // namespace

NODE_API_MODULE(roctracer, initialize)

}  // namespace rocjs::tracer
