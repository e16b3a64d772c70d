// JavaScript functions as a stream's work. The stream's thread posts a letter to the function's own
// thread and waits for the answer. That thread reads its letters when its event loop turns, or when
// the runtime interrupts one of its waits.
#include <atomic>
#include <deque>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "marshal.hpp"

namespace rocjs::addon {
namespace {

// Why a function failed, if it did.
using Answer = std::optional<std::string>;

constexpr const char* kThreadEnded = "its JavaScript thread has ended";

struct Function {
  napi_env env;
  napi_ref reference;
  hipError_t stream_status = hipSuccess;

  // Plain Node-API: the worker may be terminating. The function returns what it has caught, so
  // that is the one way for the call to fail.
  Answer call() const {
    napi_handle_scope scope = nullptr;
    if (napi_open_handle_scope(env, &scope) != napi_ok) return kThreadEnded;
    napi_value function = nullptr;
    napi_value receiver = nullptr;
    napi_value status = nullptr;
    napi_value caught = nullptr;
    Answer answer = kThreadEnded;
    if (napi_get_reference_value(env, reference, &function) == napi_ok &&
        napi_get_undefined(env, &receiver) == napi_ok &&
        napi_create_int32(env, stream_status, &status) == napi_ok &&
        napi_call_function(env, receiver, function, 1, &status, &caught) == napi_ok) {
      const Napi::Value text(env, caught);
      answer = text.IsString() ? Answer(text.As<Napi::String>().Utf8Value()) : std::nullopt;
    }
    napi_close_handle_scope(env, scope);
    return answer;
  }
};

class Inbox {
 public:
  // That of the calling JavaScript thread.
  static std::shared_ptr<Inbox> own(Napi::Env env);

  // From a stream's thread.
  Answer ask(const Function& function) {
    std::unique_lock lock(mutex_);
    if (bell_ == nullptr) return kThreadEnded;
    auto answer = letters_.emplace_back(Letter{function, {}}).answer.get_future();
    ++unread_;
    ring();
    lock.unlock();
    rocjsAnnounceMail();
    return answer.get();
  }

  // From any thread. Only the function's own may let go of it.
  void discard(const Function& function) {
    const std::lock_guard lock(mutex_);
    if (bell_ == nullptr) return;
    discarded_.push_back(function);
    if (discarded_.size() == 1) ring();
  }

  void delete_discarded() {
    const std::lock_guard lock(mutex_);
    for (const Function& function : discarded_) {
      napi_delete_reference(function.env, function.reference);
    }
    discarded_.clear();
  }

 private:
  struct Letter {
    Function function;
    std::promise<Answer> answer;
  };

  void ring() {
    // A bell that is closing must not be touched again. Its finalizer answers the letters.
    if (napi_call_threadsafe_function(bell_, nullptr, napi_tsfn_nonblocking) != napi_ok) {
      bell_ = nullptr;
    }
  }

  std::deque<Letter> take_letters() {
    const std::lock_guard lock(mutex_);
    unread_ = 0;
    return std::exchange(letters_, {});
  }

  void serve() {
    for (Letter& letter : take_letters()) letter.answer.set_value(letter.function.call());
  }

  void close() {
    rocjsSetInbox(nullptr);
    {
      const std::lock_guard lock(mutex_);
      bell_ = nullptr;
    }
    for (Letter& letter : take_letters()) letter.answer.set_value(kThreadEnded);
  }

  std::mutex mutex_;
  napi_threadsafe_function bell_ = nullptr;  // does not keep the event loop alive
  std::deque<Letter> letters_;
  std::atomic<int> unread_{0};
  std::vector<Function> discarded_;
};

std::shared_ptr<Inbox> Inbox::own(Napi::Env env) {
  thread_local std::weak_ptr<Inbox> current;
  if (auto inbox = current.lock()) return inbox;

  using Share = std::shared_ptr<Inbox>;
  auto inbox = std::make_shared<Inbox>();
  const auto close = [](napi_env, void* data, void*) {
    const std::unique_ptr<Share> share(static_cast<Share*>(data));
    (*share)->close();
  };
  const auto on_ring = [](napi_env ringing, napi_value, void* self, void*) {
    if (ringing == nullptr) return;
    rocjsDeviceApi()->serve_inbox();
    static_cast<Inbox*>(self)->delete_discarded();
  };
  auto* node_share = new Share(inbox);
  const auto name = Napi::String::New(env, "rocjs.hostFunction");
  if (napi_create_threadsafe_function(env, nullptr, nullptr, name, 0, 1, node_share, close,
                                      inbox.get(), on_ring, &inbox->bell_) != napi_ok) {
    delete node_share;
    throw Napi::Error::New(env);
  }
  napi_unref_threadsafe_function(env, inbox->bell_);
  const RocjsInbox hooks{[](void* self) { return static_cast<Inbox*>(self)->unread_.load(); },
                         [](void* self) { static_cast<Inbox*>(self)->serve(); }, inbox.get()};
  rocjsSetInbox(&hooks);
  current = inbox;
  return inbox;
}

struct HostWork {
  std::shared_ptr<Inbox> inbox;
  Function function;

  static int run(void* data) {
    const auto& work = *static_cast<HostWork*>(data);
    const Answer failure =
        work.inbox->ask({work.function.env, work.function.reference, rocjsPendingError()});
    if (!failure) return hipSuccess;
    rocjsDeviceApi()->explain_failure("a host function", failure->c_str());
    return hipErrorLaunchFailure;
  }

  static void dispose(void* data) {
    const std::unique_ptr<HostWork> work(static_cast<HostWork*>(data));
    work->inbox->discard(work->function);
  }
};

// (stream, isCopy, function)
Napi::Value launch_host_function(Call call) {
  const auto stream = pointer<hipStream_t>(call[0]);
  const int is_copy = call[1].ToBoolean().Value() ? 1 : 0;
  auto work = std::make_unique<HostWork>(HostWork{Inbox::own(call.Env()), {call.Env(), nullptr}});
  work->inbox->delete_discarded();  // The event loop may never turn.
  if (napi_create_reference(call.Env(), call[2], 1, &work->function.reference) != napi_ok) {
    throw Napi::Error::New(call.Env());
  }
  HostWork* data = work.release();
  const hipError_t status =
      rocjsLaunchHostWork(stream, is_copy, HostWork::run, HostWork::dispose, data);
  if (status != hipSuccess) HostWork::dispose(data);
  return result(call, status);
}

}  // namespace

void export_host_functions(Napi::Object exports) {
  define(exports, "launchHostWork", launch_host_function);
}

}  // namespace rocjs::addon
