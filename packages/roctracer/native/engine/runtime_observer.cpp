#include <roctracer/roctracer_blas.h>

#include <algorithm>
#include <cstring>
#include <new>
#include <string_view>
#include <utility>

#include "engine/guarded.hpp"
#include "engine/libraries.hpp"
#include "engine/observers.hpp"
#include "engine/os.hpp"

namespace rocjs::tracer {

// What a RocjsSpan holds: a call or an operation that is under way.
struct Call {
  // An aggregate would be cleared whole, with the room for a tally.
  Call(Thread& thread, Audience audience) : thread(thread), audience(audience) {}

  Thread& thread;
  Audience audience;
  Call* outer = nullptr;
  Head head{};
  const void* subject = nullptr;  // a function's arguments, or a RocjsLibraryCall
  uint64_t submitted = 0;
  bool started = false;
  bool queued = false;
  Tally* outer_tally = nullptr;
  std::optional<Tally> tally;
};

namespace {

static_assert(sizeof(Call) <= sizeof(RocjsSpan));

constexpr int kHipErrorIllegalState = 401;
enum TicketWord : uint8_t { kAudienceWord, kCorrelationWord, kSubmittedWord };

Call& call_in(RocjsSpan* span) { return *std::launder(reinterpret_cast<Call*>(span)); }

uint64_t new_correlation_id() {
  static std::atomic<uint64_t> next{1};
  return next.fetch_add(1, std::memory_order_relaxed);
}

Call& enter(RocjsSpan* span, Thread& thread, Domain domain, uint16_t id, const void* subject) {
  Call& call = *new (span) Call(thread, audience_of(thread, domain, id));
  call.head.operation = id;
  call.subject = subject;
  call.outer = std::exchange(thread.call, &call);
  if (call.audience == 0) return call;
  call.head.id = new_correlation_id();
  if (!thread.external_ids.empty()) call.head.external_id = thread.external_ids.back();
  return call;
}

void start_work(Call& call) {
  if (const CounterSet counters = wanted_counters(call.audience); counters != 0 && !call.queued) {
    call.outer_tally = std::exchange(call.thread.tally, &call.tally.emplace(counters));
  }
  call.head.begin = os::now();
}

Counts end_work(Call& call) {
  call.head.end = os::now();
  if (!call.tally) return {};
  call.thread.tally = call.outer_tally;
  return call.tally->finish();
}

// Those who were there at the beginning and have not left, even if tracing has stopped since.
Audience recorders(const Call& call, Domain domain) {
  return call.audience & kRecorders & subscribers(domain, call.head.operation);
}

// A script that runs in the middle of a call must not take away what the call is using.
bool interrupts_a_call(const Call& call) {
  return call.thread.in_script > 0 && call.outer != nullptr;
}

bool releases_something(std::string_view function) {
  constexpr std::array kVerbs{"Free", "Destroy", "Release", "Reset", "Unload", "Unmap"};
  return std::ranges::any_of(
      kVerbs, [&](const char* verb) { return function.find(verb) != std::string_view::npos; });
}

Head head_now(const Call& call, bool exit) {
  Head head = call.head;
  if (!exit || head.begin == 0) head.begin = head.end = os::now();
  return head;
}

// `status` is absent on entry.
void announce_function(const Call& call, std::optional<int> status) {
  const uint16_t id = call.head.operation;
  if ((call.audience & bit(kCallbackSlot)) != 0) {
    // hip_api_data_t, as large as any runtime's.
    struct {
      uint64_t correlation_id;
      uint32_t phase;
      int32_t status;
      std::array<std::byte, 1024> args;
    } data{call.head.id, status.has_value(), status.value_or(0), {}};
    const size_t size = std::min<size_t>(hip_functions()[id].argument_bytes, data.args.size());
    std::memcpy(data.args.data(), call.subject, size);
    call_back(kHipApi, id, &data);
  }
  if ((call.audience & bit(kListenerSlot)) == 0) return;
  tell_listener(call.thread, kHipApi, call.head, status.has_value(), [&](Encoder& encoder) {
    encoder.hip_call(head_now(call, status.has_value()), call.subject, status);
  });
}

int enter_function(RocjsSpan* span, uint32_t function, const void* arguments) {
  Call& call = enter(span, Thread::own(), kHipApi, static_cast<uint16_t>(function), arguments);
  call.head.signature = call.head.operation;
  if (interrupts_a_call(call) && releases_something(hip_functions()[function].name)) {
    return kHipErrorIllegalState;
  }
  if ((call.audience & ~kRecorders) != 0) guarded([&] { announce_function(call, std::nullopt); });
  if (call.audience != 0) call.head.begin = os::now();
  return 0;
}

void exit_function(RocjsSpan* span, int status) {
  Call& call = call_in(span);
  Thread& thread = call.thread;
  if (call.audience != 0) {
    call.head.end = os::now();
    guarded([&] {
      if (const Audience audience = recorders(call, kHipApi)) {
        thread.record(audience,
                      thread.encoder.clear().hip_call(call.head, call.subject, status).bytes(),
                      call.head.signature);
      }
      if ((call.audience & ~kRecorders) != 0) announce_function(call, status);
    });
  }
  thread.call = call.outer;
}

void announce_library(const Call& call, bool exit) {
  const auto* described = static_cast<const RocjsLibraryCall*>(call.subject);
  if ((call.audience & bit(kCallbackSlot)) != 0) {
    const roctracer_blas_data_t data{call.head.id, exit, described};
    call_back(kBlas, call.head.operation, &data);
  }
  if ((call.audience & bit(kListenerSlot)) == 0) return;
  tell_listener(call.thread, kBlas, call.head, exit, [&](Encoder& encoder) {
    encoder.blas_call(head_now(call, exit), *described, call.queued, {});
  });
}

int enter_library(RocjsSpan* span, const RocjsLibraryCall* described) {
  Thread& thread = Thread::own();
  BlasNumbers::Known numbers;
  guarded([&] { numbers = thread.blas_numbers.of(*described); });
  Call& call = enter(span, thread, kBlas, numbers.function, described);
  call.head.signature = numbers.signature;
  if (numbers.signature == kNoSignature) call.audience = 0;
  if (interrupts_a_call(call)) return kHipErrorIllegalState;
  if ((call.audience & ~kRecorders) != 0) guarded([&] { announce_library(call, false); });
  return 0;
}

void start_library(RocjsSpan* span, int queued) {
  Call& call = call_in(span);
  if (call.audience == 0) return;
  call.started = true;
  call.queued = queued != 0;
  start_work(call);
}

void exit_library(RocjsSpan* span) {
  Call& call = call_in(span);
  Thread& thread = call.thread;
  guarded([&] {
    if (call.started) {
      const Counts counts = end_work(call);
      const auto& described = *static_cast<const RocjsLibraryCall*>(call.subject);
      if (const Audience audience = recorders(call, kBlas)) {
        thread.record(
            audience,
            thread.encoder.clear().blas_call(call.head, described, call.queued, counts).bytes(),
            call.head.signature);
      }
    }
    if ((call.audience & ~kRecorders) != 0) announce_library(call, true);
  });
  thread.call = call.outer;
}

void submit(RocjsTicket* ticket, RocjsOperationKind kind) {
  const Thread& thread = Thread::own();
  const Audience audience = audience_of(thread, kHipOps, kind) & kRecorders;
  if (audience == 0) return;
  Call* cause = thread.call;
  if (cause != nullptr && cause->head.id == 0) cause->head.id = new_correlation_id();
  ticket->words[kAudienceWord] = audience;
  ticket->words[kCorrelationWord] = cause != nullptr ? cause->head.id : new_correlation_id();
  ticket->words[kSubmittedWord] = os::now();
}

void begin_operation(RocjsSpan* span, const RocjsTicket* ticket) {
  Call& call = *new (span) Call(Thread::own(), ticket->words[kAudienceWord]);
  call.head.id = ticket->words[kCorrelationWord];
  call.submitted = ticket->words[kSubmittedWord];
  start_work(call);
}

void end_operation(RocjsSpan* span, const RocjsOperation* operation) {
  Call& call = call_in(span);
  const Counts counts = end_work(call);
  call.head.operation = operation->kind;
  guarded([&] {
    if (operation->kind == ROCJS_OPERATION_LIBRARY) {
      call.head.signature = call.thread.blas_numbers.of(operation->call).signature;
    }
    Encoder& encoder = call.thread.encoder.clear();
    encoder.operation(call.head, *operation, call.submitted, counts);
    call.thread.record(recorders(call, kHipOps), encoder.bytes(), call.head.signature);
  });
}

void share(RocjsTask* task, void** data) {
  if (Tally* tally = Thread::own().tally) tally->share(task, data);
}

}  // namespace

const RocjsObserver kRuntimeObserver{
    enter_function, exit_function,   enter_library, start_library, exit_library,
    submit,         begin_operation, end_operation, share,
};

}  // namespace rocjs::tracer
